// SPDX-License-Identifier: LGPL-3.0-or-later

// The picture that is timed, and running an operation on it as a host would.
#pragma once

#include <gegl.h>

#include <string>

#include "plugin/common/gobject_ptr.h"

namespace planish::timing {

inline constexpr const char* kBytes = "R'G'B' u8";
inline constexpr const char* kFloats = "R'G'B' float";

/// Throws std::runtime_error.
void load_photo(const std::string& path);

enum class Damage { kNone, kNoise, kDots, kDust };

/// The photo, mirrored again and again to fill 3:2 of `megapixels`.
Owned<GeglBuffer> photo(double megapixels, const char* format, Damage damage = Damage::kNone);

/// What an operation is there to remove: on a clean picture ours might do nothing, and win
/// unfairly.
inline Damage damage_for(std::string_view operation) {
  const auto names = [&](const char* word) {
    return operation.find(word) != std::string_view::npos;
  };
  if (names("specks")) return Damage::kDust;
  return names("denoise") ? Damage::kNoise : names("descreen") ? Damage::kDots : Damage::kNone;
}

/// An operation between two buffers. `operation` is a GEGL chain of one.
class Run {
 public:
  Run(GeglBuffer* input, const std::string& operation);

  GeglNode* node() const { return node_; }
  GeglRectangle extent() const { return *gegl_buffer_get_extent(output_.get()); }

  void render(const GeglRectangle& area) const;
  void render() const { render(extent()); }

  /// In pieces of the size that GIMP settles on when it applies a filter.
  void render_in_chunks() const;

  /// The same after one small request, as for GIMP's canvas. The operation then stores its stages.
  void render_as_canvas() const;

 private:
  Owned<GeglNode> graph_;
  Owned<GeglBuffer> output_;
  GeglNode* node_;
};

/// Half the memory. With GEGL's own 512 MB, the larger pictures would time its swap. The
/// environment can still ask for that.
void use_gimps_tile_cache();

/// For GEGL and OpenCV alike; 0 is all cores.
void use_threads(int count);

}  // namespace planish::timing
