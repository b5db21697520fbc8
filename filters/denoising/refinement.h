// Best Quality's last step: a network corrects the non-local result.
//
// It sees what was removed and the detail that was kept, both in units of the local noise, and its
// correction is in those units too. So it cannot change much where there is little noise, and it
// works alike on values of any size.
#pragma once

#include "filters/graph/stage.h"
#include "filters/measure/noise_map.h"

namespace planish {

/// What the network is given. tools/train fits it to these.
class RefinementInputs {
 public:
  /// For tiles of `area`. `noisy` and `clean` are grey or RGB, and `clean` is read a little around.
  RefinementInputs(View noisy, View clean, NoiseMap noise, Rect area, Runner& runner);

  Image channels(Rect tile, Runner& runner) const;

  /// The unit of the inputs and of the network's outputs.
  Image unit(Rect tile, Runner& runner) const;

 private:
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
