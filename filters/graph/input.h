// SPDX-License-Identifier: LGPL-3.0-or-later

// Transparency and broken values, handled once for every filter.
//
// Filters see an opaque picture of finite values. Each pixel keeps its own colour as far as it is
// as opaque as its surroundings, and takes the rest from its visible neighbours. So alpha weights
// what a pixel contributes, and hidden colour, NaN and infinity contribute nothing.
#pragma once

#include "filters/graph/host.h"
#include "filters/image/light.h"

namespace planish {

class Input {
 public:
  /// How far opaque() looks for colour to fill a hole with.
  static constexpr int kFillReach = 128;

  Input(Host& host, const Canvas& canvas, Light light);

  /// The colours that filters see.
  View opaque(Rect area, Runner& runner);

  /// Each pixel's alpha, or 0 where a value is unusable.
  View weights(Rect area, Runner& runner);

  /// The pixels as the host gave them.
  View original(Rect area, Runner& runner);

  /// A filter's `result` with the input's alpha, and the input's colour where that was hidden or
  /// unusable. An extra last channel in `result` multiplies alpha.
  View restore(const View& result, Runner& runner);

  /// Drops the window that is remembered from the last read.
  void forget() { window_ = {}; }

 private:
  View fill(Rect area, Runner& runner);
  bool is_solid(const View& pixels, Runner& runner) const;

  Host& host_;
  Canvas canvas_;
  Light light_;
  float largest_usable_;
  View window_;
  bool window_is_solid_ = false;
};

}  // namespace planish
