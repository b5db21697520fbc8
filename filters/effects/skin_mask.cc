#include "filters/effects/skin_mask.h"

#include <functional>

#include "filters/kernels/orientation.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// In face widths.
constexpr float kSpot = 0.016F;
constexpr float kCheek = 0.09F;

// From 0 to 1: how far the slopes within `sigma` agree in direction.
Stage coherence(const Stage& tensor, float sigma, const Skin& skin) {
  const Stage around = softened(tensor, sigma);
  return mapped(
      [faint = square(0.3F * skin.grain)](float xx, float xy, float yy) {
        return std::sqrt(square(xx - yy) + 4 * square(xy)) / (xx + yy + faint);
      },
      channels_of(around, 0, 1), channels_of(around, 1, 1), channels_of(around, 2, 1));
}

// Whether most of a spot's surroundings are `marked`. So a mark counts only if it is larger than
// that.
Stage where_wider_than_a_spot(const Stage& marked, const Skin& skin) {
  return mapped([](float share) { return smooth_step(0.25F, 0.55F, share); },
                softened(marked, kSpot * skin.face_width));
}

Stage other_colours(const Stage& colours, const Skin& skin, float tolerance) {
  const auto unlike = [own = skin.colour, tolerance](auto... colour) {
    return 1 - likeness({colour...}, own, tolerance);
  };
  if (colours.channels() == 1 || skin.colour.is_grey()) {
    // With nothing else to go by, brightness must agree more closely.
    return mapped(
        [unlike, own = skin.colour](float light) {
          return unlike(mix(own.light, light, 2), own.warmth, own.green);
        },
        channels_of(colours, 0, 1));
  }
  return mapped(unlike, channels_of(colours, 0, 1), channels_of(colours, 1, 1),
                channels_of(colours, 2, 1));
}

// Hair, lashes, stubble and cloth are much rougher than skin. So is a patch of freckles, but those
// are round, and warmer as they are darker.
Stage hair(const Stage& colours, const Skin& skin, float tolerance) {
  static constexpr float kDarkerPerWarmer = 1.6F;
  const Stage fine = mapped(std::minus(), colours, softened(colours, 1));
  const Stage lighter = channels_of(fine, 0, 1);
  Stage roughness = softened(mapped([](float value) { return std::abs(value); }, lighter), 1);
  if (colours.channels() > 1) {
    const Stage unexplained = mapped(
        [](float light, float warmth) { return std::abs(light + kDarkerPerWarmer * warmth); },
        lighter, channels_of(fine, 1, 1));
    roughness = mapped(
        [](float all, float rest, float line) { return mix(std::min(all, rest), all, line); },
        roughness, softened(unexplained, 1), lines_in(lighter, skin));
  }
  return mapped([limit = tolerance * (0.01F + 1.5F * skin.grain)](
                    float rough) { return smooth_step(0.7F, 1.3F, rough / limit); },
                roughness);
}

// Brows are darker than the skin around them, and lips less yellow.
Stage brows_and_lips(GraphBuilder& graph, const Stage& colours, const Stage& bare, const Skin& skin,
                     float tolerance) {
  const float sigma = kCheek * skin.face_width;
  const Stage excess =
      mapped([](float own, float sum, float total) { return own - sum / (total + 1e-6F); },
             softened(colours, 1), blurred(graph, mapped(std::multiplies(), colours, bare), sigma),
             blurred(graph, bare, sigma));
  Stage brows = mapped([limit = 0.3F * tolerance](
                           float lighter) { return smooth_step(0.6F, 1.4F, -lighter / limit); },
                       channels_of(excess, 0, 1));
  if (colours.channels() == 1) return brows;
  return mapped(
      [limit = 0.028F * tolerance](float brow, float warmer, float greener) {
        return std::max(brow, smooth_step(0.6F, 1.4F, -(greener + 0.15F * warmer) / limit));
      },
      brows, channels_of(excess, 1, 1), channels_of(excess, 2, 1));
}

}  // namespace

Stage lines_in(const Stage& detail, const Skin& skin) {
  // In face widths. Seen from afar, a spot beside a line is part of it, and from close by its flank
  // is a line; so both views must agree.
  constexpr float kClose = 0.011F;
  constexpr float kAfar = 0.026F;
  const Stage tensor = derive({detail, 1}, 3, structure_tensor);
  return mapped(
      [](float close, float afar) { return smooth_step(0.33F, 0.65F, std::min(close, afar)); },
      coherence(tensor, kClose * skin.face_width, skin),
      coherence(tensor, kAfar * skin.face_width, skin));
}

Stage skin_mask(GraphBuilder& graph, const Stage& colours, const Skin& skin, float tolerance) {
  const Stage bare = graph.cached(
      mapped([](float other, float rough) { return (1 - other) * (1 - rough); },
             where_wider_than_a_spot(other_colours(softened(colours, 0.8F), skin, tolerance), skin),
             where_wider_than_a_spot(hair(colours, skin, tolerance), skin)));
  const Stage mask = mapped(
      [](float own, float feature, float around) {
        // Stray patches, in hair or on clothes, have little more around them.
        return own * (1 - feature) * smooth_step(0.15F, 0.4F, around);
      },
      bare, where_wider_than_a_spot(brows_and_lips(graph, colours, bare, skin, tolerance), skin),
      blurred(graph, bare, kCheek / 2 * skin.face_width));
  return softened(mask, kSpot / 3 * skin.face_width);
}

}  // namespace planish
