// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/lone_spots.h"

#include <array>
#include <cmath>

#include "filters/image/colour.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// The ground is a square ring of cells, at this level and radius.
constexpr int kLevel = 3;
constexpr int kRadius = 3;

using Ring = std::array<float, 8 * kRadius>;

Ring sorted_ring(const View& cells, int x, int y) {
  Ring ring;
  auto* next = ring.data();
  for (int along = -kRadius; along < kRadius; ++along) {
    *next++ = cells.clamped(0, x + along, y - kRadius);
    *next++ = cells.clamped(0, x + kRadius, y + along);
    *next++ = cells.clamped(0, x - along, y + kRadius);
    *next++ = cells.clamped(0, x - kRadius, y - along);
  }
  std::ranges::sort(ring);
  return ring;
}

// The brightness from which a pixel stands out. A hair may cross the ring, so its brightest third
// is ignored.
float ceiling_of(const Ring& brightness, const Ring& grain) {
  constexpr float kMostShading = 0.025F;
  // In mean absolute deviations. Artwork has less than the least.
  constexpr float kOverGrain = 4.5F;
  constexpr float kLeastGrain = 0.002F;
  constexpr float kNever = 100;
  constexpr std::size_t kThird = Ring().size() / 3;
  if (brightness[2 * kThird - 1] - brightness[1] > kMostShading || grain[kThird] < kLeastGrain)
    return kNever;
  return brightness[kThird] + kOverGrain * grain[kThird];
}

Image ceilings(const std::vector<View>& inputs, Rect area, Runner& runner) {
  Image result(area, 1);
  runner.for_each_tile(area, area.width, 2, [&](Rect strip) {
    for (int y = strip.y; y < strip.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x)
        *result.at(0, x, y) =
            ceiling_of(sorted_ring(inputs[0], x, y), sorted_ring(inputs[1], x, y));
    }
  });
  return result;
}

}  // namespace

Stage lone_spots(GraphBuilder& graph, const Stage& picture) {
  const Stage brightness = derive({picture}, 1, [](const View& pixels, Rect area, Runner& runner) {
    return mean_of_channels(pixels, area, runner);
  });
  const Stage ground = small_copy(graph, brightness, kLevel);
  const Stage grain = small_copy(graph,
                                 mapped([](float own, float mean) { return std::abs(own - mean); },
                                        brightness, enlarged(ground, picture.grid())),
                                 kLevel);
  const Stage ceiling = combine({{ground, kRadius}, {grain, kRadius}}, 1,
                                [](const std::vector<View>& inputs, Rect area, Runner& runner) {
                                  return ceilings(inputs, area, runner);
                                });
  const Stage spots =
      mapped([](float own, float most) { return smooth_step(0.01F, 0.06F, own - most); },
             brightness, enlarged(ceiling, picture.grid()));
  // With the rim, which would be left as an outline.
  return mapped([](float near) { return smooth_step(0.02F, 0.25F, near); }, softened(spots, 1));
}

}  // namespace planish
