// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/specks.h"

#include <cmath>

#include "filters/image/tiles.h"
#include "filters/networks/gated.h"
#include "filters/networks/networks.h"
#include "filters/restoring/infill.h"
#include "filters/restoring/lone_spots.h"
#include "filters/restoring/speck_mask.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// As in tools/train/dust.py. Wider specks are sought in a copy that is halved twice.
constexpr float kWidestForNetwork = 13;
constexpr int kLevelOfWide = 2;

// Which specks are wanted. The widths are binary logarithms.
struct Search {
  Shade shade = Shade::kBoth;
  float narrowest = -100;
  float widest = 100;
};

// For each pixel, the logit of being such a speck.
Image certainty_of(const View& picture, Search search, Rect bounds, Rect area, Runner& runner) {
  const Image output = specks_network().run(
      [&](Rect tile) { return centred_rgb(picture, tile, runner); }, 3, bounds, area, runner);
  const auto certainty = [search](float light, float dark, float width) {
    constexpr float kPerOctave = 20;
    const float beyond = std::max(std::max(search.narrowest - width, width - search.widest), 0.0F);
    const float logit = std::max(light, dark);
    const bool is_other = search.shade == (light > dark ? Shade::kDark : Shade::kLight);
    return logit - kPerOctave * (is_other ? 10 : beyond);
  };
  return pointwise(area, runner, certainty, output.select(0), output.select(1), output.select(2));
}

Stage certainty_of(GraphBuilder& graph, const Stage& picture, Search search) {
  return graph.cached(
      derive({picture, specks_network().reach()}, 1,
             [search, bounds = picture.bounds()](const View& pixels, Rect area, Runner& runner) {
               return certainty_of(pixels, search, bounds, area, runner);
             }));
}

Stage certainty_up_to(GraphBuilder& graph, float size, Shade shade) {
  // A mistake shows more, the wider it is.
  static constexpr float kDoubtOfWide = 2;
  const Stage input = graph.input();
  if (size < kWidestForNetwork)
    return certainty_of(graph, input, {.shade = shade, .widest = std::log2(size + 0.5F)});
  Stage narrow = certainty_of(graph, input, {shade});
  if (size == kWidestForNetwork) return narrow;
  const Stage wide = certainty_of(
      graph, small_copy(graph, input, kLevelOfWide),
      {shade, std::log2(0.7F * kWidestForNetwork) - kLevelOfWide, std::log2(size) - kLevelOfWide});
  return mapped([](float fine, float coarse) { return std::max(fine, coarse - kDoubtOfWide); },
                narrow, enlarged(wide, input.grid()));
}

// The logit from which a pixel is a speck.
float least_for(float sensitivity) {
  constexpr float kPerDoubling = 1.25F;
  return -kPerDoubling * std::log2(std::max(sensitivity, 1e-30F));
}

int farthest_for(float size) {
  constexpr int kRim = 11;
  return static_cast<int>(std::max(size, kWidestForNetwork)) + kRim;
}

// On a dimmed picture, and a little larger, so that single pixels can be seen.
Stage marked(const Stage& picture, const Stage& specks) {
  const auto draw = [](const std::vector<View>& inputs, Rect area, Runner& runner) {
    Image result(area, inputs[0].channels());
    for (int c = 0; c < result.channels(); ++c) {
      const auto over_picture = [mark = c == 0 ? 1.0F : 0.0F](float value, float near) {
        return near > 0.06F ? mark : 0.6F * saturate(value);
      };
      result.paste(pointwise(area, runner, over_picture, inputs[0].select(c), inputs[1]), c);
    }
    return result;
  };
  return combine({{picture}, {softened(specks, 0.8F)}}, picture.channels(), draw);
}

}  // namespace

Stage remove_specks(GraphBuilder& graph, const SpeckRemoval& options) {
  // Dust is as wide as this share of a frame of film.
  constexpr float kUsualSize = 1.0F / 200;
  static constexpr float kMoreIfLone = 5;

  const Stage input = graph.input();
  const float size = options.size > 0 ? options.size
                                      : std::clamp(kUsualSize * graph.canvas().long_side(),
                                                   kWidestForNetwork, kWidestSpeck);
  const float least = least_for(options.sensitivity);
  const Stage certainty =
      mapped([](float logit, float lone) { return logit + kMoreIfLone * lone; },
             certainty_up_to(graph, size, options.shade), lone_spots(graph, input));
  const Stage specks = combine({{input, kSpeckMaskReach}, {certainty, kSpeckMaskReach}}, 1,
                               [least](const std::vector<View>& inputs, Rect area, Runner& runner) {
                                 return speck_mask(inputs[0], inputs[1], least, area, runner);
                               });
  if (options.show == SpeckView::kFound) return marked(input, specks);

  const int farthest = farthest_for(size);
  const int reach = infill_reach(farthest);
  return combine({{input, reach}, {specks, reach}}, input.channels(),
                 [farthest](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   return infilled(inputs[0], inputs[1], farthest, area, runner);
                 });
}

Image without_specks(const View& picture, float sensitivity, Runner& runner) {
  const Rect all = picture.rect();
  const Image mask = speck_mask(picture, certainty_of(picture, {}, all, all, runner),
                                least_for(sensitivity), all, runner);
  return infilled(picture, mask, farthest_for(kWidestForNetwork), all, runner);
}

}  // namespace planish
