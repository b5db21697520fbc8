// SPDX-License-Identifier: LGPL-3.0-or-later

// A picture that we have decoded ourselves, at any depth.
#pragma once

#include <string>
#include <vector>

namespace planish {

struct Raster {
  /// Lab is in floats, with L from 0 to 100. In CMYK, 0 is no ink.
  enum class Model { kGrey, kRgb, kLab, kCmyk };
  enum class Type { kU8, kU16, kU32, kHalf, kFloat, kDouble };
  enum class Alpha { kNone, kStraight, kPremultiplied };

  int colours() const { return model == Model::kGrey ? 1 : model == Model::kCmyk ? 4 : 3; }
  int channels() const { return colours() + (alpha == Alpha::kNone ? 0 : 1); }
  std::size_t sample_size() const {
    constexpr std::size_t kSizes[] = {1, 2, 4, 2, 4, 8};
    return kSizes[static_cast<int>(type)];
  }
  std::size_t row_size() const { return sample_size() * channels() * width; }

  int width = 0;
  int height = 0;
  Model model = Model::kRgb;
  Type type = Type::kU8;
  Alpha alpha = Alpha::kNone;
  /// ICC; may be empty.
  std::string profile;
  /// Without a profile, whether its values are linear light rather than in sRGB's curve.
  bool is_linear = false;
  /// Row by row, with a pixel's channels side by side, in this machine's byte order.
  std::vector<unsigned char> bytes;
};

}  // namespace planish
