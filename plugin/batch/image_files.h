// SPDX-License-Identifier: LGPL-3.0-or-later

// Opening and saving without dialogs. Each version of GIMP has its own source.
#pragma once

#include <memory>
#include <string>

#include "plugin/files/structure/outline.h"
#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Throws Error.
ImageRef load_image(const std::string& path);

/// Whether that has turned a file of this format as its Exif says.
bool loader_turns(Format format);

bool can_save(const std::string& extension);

/// Whether this GIMP writes Exif and XMP in such a file.
bool saves_metadata(const std::string& extension);

bool saves_profile(const std::string& extension);

/// In the format of the name's extension, with the image's precision, profile and metadata.
/// `quality` is as in BatchOptions. Throws Error.
void save_image(ImageRef image, const std::string& path, int quality);

/// Empty if the image has no such parasite.
inline std::string parasite_bytes(ImageRef image, const char* name) {
  const std::unique_ptr<GimpParasite, decltype(&gimp_parasite_free)> parasite(
      gimp_image_get_parasite(image, name), gimp_parasite_free);
  return parasite ? std::string(static_cast<const char*>(parasite->data), parasite->size) : "";
}

/// Of the JPEG file that the image was loaded from; 0 for any other.
inline int original_jpeg_quality(ImageRef image) {
  const std::string settings = parasite_bytes(image, "jpeg-settings");
  return settings.size() > 1 ? settings[1] : 0;
}

}  // namespace planish
