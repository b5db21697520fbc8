// SPDX-License-Identifier: LGPL-3.0-or-later

// contents_of() for each format. `contents` comes with the size that outline_of() gives.
#pragma once

#include "plugin/files/inspection/contents.h"
#include "plugin/files/structure/bytes.h"

namespace planish {

void read_bmp(std::string_view file, Contents& contents);
void read_gif(std::string_view file, Contents& contents);
void read_heif(std::string_view file, Contents& contents);
void read_jpeg(std::string_view file, Contents& contents);
void read_jpeg_xl(std::string_view file, Contents& contents);
void read_netpbm(std::string_view file, Contents& contents);
void read_openexr(std::string_view file, Contents& contents);
void read_png(std::string_view file, Contents& contents);
void read_psd(std::string_view file, Contents& contents);
void read_radiance(std::string_view file, Contents& contents);
void read_tga(std::string_view file, Contents& contents);
void read_tiff(std::string_view file, Contents& contents);
void read_webp(std::string_view file, Contents& contents);

}  // namespace planish
