// Opening and saving without dialogs. Each version of GIMP has its own image_files.cc.
#pragma once

#include <algorithm>
#include <memory>
#include <string>

#include "plugin/procedures/gimp_api.h"

namespace planish {

/// Turned upright, as its metadata says. Throws Error.
ImageRef load_image(const std::string& path);

/// In the format of the name's extension, with the image's precision, profile and metadata. PNG,
/// TIFF and WebP are lossless. Throws Error.
void save_image(ImageRef image, const std::string& path);

/// Empty if the image has no such parasite.
inline std::string parasite_bytes(ImageRef image, const char* name) {
  const std::unique_ptr<GimpParasite, decltype(&gimp_parasite_free)> parasite(
      gimp_image_get_parasite(image, name), gimp_parasite_free);
  return parasite ? std::string(static_cast<const char*>(parasite->data), parasite->size) : "";
}

/// From 0 to 1: high enough to add no blocks to a cleaned picture, and at least the original's.
inline double jpeg_quality(ImageRef image) {
  constexpr int kLeast = 95;
  const std::string original = parasite_bytes(image, "jpeg-settings");
  return std::clamp<int>(original.size() > 1 ? original[1] : 0, kLeast, 100) / 100.0;
}

inline bool is_jpeg(const std::string& extension) {
  return extension == "jpg" || extension == "jpeg" || extension == "jpe";
}

inline bool is_tiff(const std::string& extension) {
  return extension == "tif" || extension == "tiff";
}

}  // namespace planish
