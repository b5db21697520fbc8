// SPDX-License-Identifier: LGPL-3.0-or-later

// Kinds of picture file, by their extensions in lower case.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace planish {

inline bool is_one_of(std::string_view extension, std::initializer_list<std::string_view> list) {
  return std::ranges::count(list, extension) != 0;
}

inline bool is_jpeg(std::string_view extension) {
  return is_one_of(extension, {"jpg", "jpeg", "jpe", "jfif"});
}

inline bool is_tiff(std::string_view extension) {
  return is_one_of(extension, {"tif", "tiff"});
}

inline bool is_heif(std::string_view extension) {
  return is_one_of(extension, {"heic", "heif", "avif"});
}

inline bool keeps_layers(std::string_view extension) {
  return is_one_of(extension, {"xcf", "psd", "ora"});
}

/// A filtered picture can be written in these, by a GIMP that has their exporters.
inline bool is_writable(std::string_view extension) {
  return is_jpeg(extension) || is_tiff(extension) || is_heif(extension) ||
         keeps_layers(extension) ||
         is_one_of(extension, {"bmp", "exr", "hdr", "jxl", "pfm", "pgm", "png", "pnm", "ppm", "qoi",
                               "tga", "webp"});
}

/// GIMP reads these, but cannot write them, or not with a filtered picture's colours.
inline bool is_read_only(std::string_view extension) {
  return is_one_of(extension,
                   {"gif", "ico", "j2k", "jp2", "jpc", "mpo", "pbm", "pcx", "psb", "sgi"});
}

/// Many are TIFF files, of which GIMP might load the preview alone.
inline bool is_camera_raw(std::string_view extension) {
  return is_one_of(extension, {"3fr", "arw", "cr2", "cr3", "crw", "dcr", "dng", "erf", "fff",
                               "gpr", "iiq", "kdc", "mef", "mos", "mrw", "nef", "nrw", "orf",
                               "pef", "raf", "raw", "rw2", "rwl", "sr2", "srf", "srw", "x3f"});
}

}  // namespace planish
