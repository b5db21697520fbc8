// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/smooth_skin.h"

#include <functional>
#include <span>

#include "filters/effects/skin_mask.h"
#include "filters/smoothing/smoother.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// Wide changes of light in `uneven` are the form of a nose or a cheek, where those of colour are
// blotches.
Stage without_modelling(const Stage& uneven, const Face& face) {
  constexpr float kForm = 0.014F;
  // In stops. A spot that counted for more would leave a stain.
  static constexpr float kDarker = 0.02F;
  const Stage light = channels_of(uneven, 0, 1);
  Stage form = softened(light, kForm * face.width);
  for (int round = 0; round < 2; ++round) {
    form = softened(
        mapped([](float own, float usual) { return std::max(own, usual - kDarker); }, light, form),
        kForm * face.width);
  }
  return combine(
      {{uneven}, {form}}, uneven.channels(),
      [](const std::vector<View>& inputs, Rect area, Runner& runner) {
        Image result = stacked({inputs[0]}, area);
        result.paste(pointwise(area, runner, std::minus(), inputs[0].select(0), inputs[1]));
        return result;
      });
}

// The change to each opponent colour in stops, or the mask if that is to be shown.
Stage change_for(GraphBuilder& graph, Faces faces, const SkinSmoothing& options) {
  // In face widths.
  constexpr float kPore = 0.0045F;
  constexpr float kBlotch = 0.028F;
  // In stops.
  constexpr float kContrast = 0.95F;
  constexpr float kSmallestFace = 40;

  const Stage input = graph.input();
  Face& face = faces.main;
  const int level = levels_for(face.width, 1.5F * kFaceForGrain);
  face.width = at_level(std::max(face.width * options.size, kSmallestFace), level);

  const Stage colours =
      converted(mapped([](float value) { return skin_logarithm(value); }, input), kToOpponent);
  const Stage small = graph.cached(reduced(colours, level));
  const Stage mask = graph.cached(skin_mask(graph, small, faces, options.tolerance));
  if (options.show == SkinView::kMask) return enlarged(mask, input.grid());

  // Halving and enlarging have blurred by about this much, in the small copy's pixels.
  const float resampling = 2 * halving_variance(level) / static_cast<float>(1 << 2 * level);
  const Stage soft =
      softened(small, std::sqrt(std::max(square(kPore * face.width) - resampling, 0.0F)));
  // The smoother takes the RMS over the channels, where opponent colours add up.
  const float contrast = kContrast * std::max(options.strength, 1.0F) /
                         std::sqrt(static_cast<float>(input.channels()));
  const Stage even =
      smoothed(graph, small, {Smoother::kRemoveTexture, kBlotch * face.width, contrast});
  const Stage uneven = graph.cached(mapped(std::minus(), soft, even));
  const Stage blemishes = without_modelling(uneven, face);
  const Stage share = graph.cached(mapped([](float skin, float line) { return skin * (1 - line); },
                                          mask, lines_in(channels_of(uneven, 0, 1), face)));

  // Some faint unevenness is left, without which skin looks like plastic.
  constexpr float kFaintLeft = 0.3F;
  // In units of the grain.
  constexpr float kDeepestPore = 5;
  constexpr float kSpotLeft = 0.05F;
  const Stage grain = by_face(
      faces, input.grid(), [](const Face& own) { return own.grain; }, face.grain);
  // The sheen of dark skin makes its grain stronger, and its spots are no deeper for that.
  static constexpr float kStrongestGrain = 0.011F;
  const Stage evenness = by_face(
      faces, input.grid(), [](const Face& own) { return std::min(own.grain, kStrongestGrain); },
      face.grain);
  return mapped(
      [faint = 1 - std::pow(kFaintLeft, options.strength),
       strong = 1 - std::pow(kSpotLeft, options.strength), pores = options.pores,
       depth = kDeepestPore / std::max(options.strength, 1.0F)](
          float own, float soft, float blemish, float share, float grain, float evenness) {
        const float fine = own - soft;
        // A pore that is much deeper than the others is the middle of a spot.
        const float ordinary =
            1 / std::sqrt(1 + (square(fine / grain) + square(blemish / evenness)) / square(depth));
        return share * (strong * (pores * ordinary - 1) * fine -
                        mix(strong, faint, square(ordinary)) * blemish);
      },
      colours, enlarged(soft, input.grid()), enlarged(blemishes, input.grid()),
      enlarged(share, input.grid()), grain, evenness);
}

}  // namespace

Stage smooth_skin(GraphBuilder& graph, const SkinSmoothing& options) {
  const Stage input = graph.input();
  const bool shows_mask = options.show == SkinView::kMask;
  if (options.measured.main.width == 0) {
    return shows_mask ? mapped([](float /*value*/) { return 0.0F; }, input) : input;
  }
  const std::vector<Faces> groups = by_size(options.measured, input.bounds());
  Stage change = change_for(graph, groups.front(), options);
  for (const Faces& faces : std::span(groups).subspan(1))
    change = around_faces(faces, change_for(graph, faces, options), change);
  if (shows_mask) return as_grey(change, input.channels());
  return mapped(
      [](float value, float stops) {
        return stops == 0 ? value
                          : value + (std::max(value, 0.0F) + kSkinBlack) * (quick_exp2(stops) - 1);
      },
      input, converted(change, inverse(kToOpponent)));
}

}  // namespace planish
