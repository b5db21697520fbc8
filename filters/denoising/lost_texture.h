// SPDX-License-Identifier: LGPL-3.0-or-later

// A denoiser flattens texture that is about as strong as the noise. That shows in what was
// removed, which then has more power than the noise had. So much of it is given back as is likely
// to be picture: a little grain in a busy place is hard to see, and a flattened one is not.
#pragma once

#include "filters/measure/noise_map.h"

namespace planish {

class LostTexture {
 public:
  /// The pixels of a picture with these `bounds` that must be known for `area`.
  static Rect needed_for(Rect area, Rect bounds) {
    return area.grown(kCell / 2).cells(kCell).scaled(kCell) & bounds;
  }
  static constexpr int kReach = kCell / 2 + kCell;

  /// Both pictures are in opponent colours. `clean` is exactly needed_for() some area, and the
  /// others cover it. In a plain place, the denoiser removes no more than `usual` times the noise's
  /// power.
  LostTexture(View clean, View noisy, const NoiseMap& noise, float usual, Runner& runner);

  /// A tile of that area of `clean`'s brightness, with its texture.
  Image restored_brightness(Rect tile, Runner& runner) const;

 private:
  View clean_;
  View noisy_;
  // For each cell, how much of the removed brightness goes back.
  Image shares_;
};

}  // namespace planish
