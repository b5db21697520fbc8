// SPDX-License-Identifier: LGPL-3.0-or-later

// Best Quality's last step: a network corrects the non-local result.
//
// It sees what was removed and the detail that was kept, both in units of the local noise, and its
// correction is in those units too. So it cannot change much where there is little noise, and it
// works alike on values of any size. It may also scale either of the two up or down, which gives
// texture back, or removes noise that was measured too low.
#pragma once

#include "filters/graph/stage.h"
#include "filters/measure/noise_map.h"

namespace planish {

/// What the network is given. tools/train fits it to these.
class RefinementInputs {
 public:
  /// For tiles of `area`. `noisy` and `clean` are grey or RGB, and `clean` is read a little around.
  RefinementInputs(View noisy, View clean, NoiseMap noise, Rect area, Runner& runner);

  /// The unit of the inputs and of the network's outputs.
  Image unit(Rect tile, Runner& runner) const;

  /// For the tile of this `unit`.
  Image channels(const View& unit, Runner& runner) const;

  /// What the network's `output` adds to `tile`, in opponent colours.
  Image correction(const View& output, Rect tile, Runner& runner) const;

 private:
  // What was removed, and the detail that was kept.
  std::array<View, 2> differences(const View& kept, const View& unit, Runner& runner) const;

  View noisy_;
  View clean_;
  NoiseMap noise_;
  Image deviation_;
  View shapes_;
};

/// `clean`, which is the non-local result for `noisy`, with these shares of the network's
/// correction to brightness and to colour. `noise` has the NoiseMap that it was made with.
Stage refined(const Stage& noisy, const Stage& clean, const Stage& noise, float luma_share,
              float chroma_share);

}  // namespace planish
