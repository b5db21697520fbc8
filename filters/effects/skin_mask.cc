// SPDX-License-Identifier: LGPL-3.0-or-later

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
Stage coherence(const Stage& tensor, float sigma, const Face& face) {
  const Stage around = softened(tensor, sigma);
  return mapped(
      [faint = square(0.3F * face.grain)](float xx, float xy, float yy) {
        return std::sqrt(square(xx - yy) + 4 * square(xy)) / (xx + yy + faint);
      },
      channels_of(around, 0, 1), channels_of(around, 1, 1), channels_of(around, 2, 1));
}

// Whether most of a spot's surroundings are `marked`. So a mark counts only if it is larger than
// that.
Stage where_wider_than_a_spot(const Stage& marked, const Face& face) {
  return mapped([](float share) { return smooth_step(0.25F, 0.55F, share); },
                softened(marked, kSpot * face.width));
}

Stage other_colours(const Stage& colours, const Face& face, float tolerance) {
  const auto unlike = [own = face.colour, tolerance](auto... colour) {
    return 1 - likeness({colour...}, own, tolerance);
  };
  if (colours.channels() == 1 || face.colour.is_grey()) {
    // With nothing else to go by, brightness must agree more closely.
    return mapped(
        [unlike, own = face.colour](float light) {
          return unlike(mix(own.light, light, 2), own.warmth, own.green);
        },
        channels_of(colours, 0, 1));
  }
  return mapped(unlike, channels_of(colours, 0, 1), channels_of(colours, 1, 1),
                channels_of(colours, 2, 1));
}

// `unlike` is other_colours() for the main face.
Stage unlike_every_face(const Stage& colours, const Stage& unlike, const Faces& faces,
                        float tolerance) {
  if (colours.channels() == 1) return unlike;
  const auto with_patches = [faces, tolerance, level = colours.grid().level](
                                const std::vector<View>& inputs, Rect area, Runner& runner) {
    const View& pixels = inputs[0];
    Image result = stacked({inputs[1]}, area);
    for (const SkinPatch& patch : faces.patches) {
      const Rect part = extent_of(patch, faces.picture).cells(1 << level) & area;
      if (part.empty()) continue;
      const auto least = [own = patch.face.colour, tolerance](float so_far, float presence,
                                                              auto... colour) {
        return std::min(so_far, 1 - presence * likeness({colour...}, own, tolerance));
      };
      result.paste(pointwise(part, runner, least, result,
                             presence_of(patch, faces.picture, level, part), pixels.select(0),
                             pixels.select(1), pixels.select(2)));
    }
    return result;
  };
  return combine({{colours}, {unlike}}, 1, with_patches);
}

// How rough skin may be. Fair brows are hardly rougher than the cheeks, and stubble may be no
// rougher; but both are less red, where a blemish is more so, and stubble is greyer too.
Stage roughest_skin(const Stage& colours, const Faces& faces) {
  const Grid& grid = colours.grid();
  static constexpr auto kUsually = [](float grain) { return 0.01F + 1.5F * grain; };
  const Stage grain = by_face(
      faces, grid, [](const Face& face) { return face.grain; }, faces.main.grain);
  if (colours.channels() == 1) return mapped(kUsually, grain);

  // No colour is greener, so this is only for the patches.
  constexpr float kGreenest = 2;
  const Stage soft = softened(channels_of(colours, 1, 2), 1.5F);
  return mapped(
      [](float grain, float warmth, float green, float cheek_warmth, float cheek_green) {
        const float greyer = smooth_step(0.02F, 0.05F, cheek_warmth - warmth) *
                             smooth_step(0.025F, 0.05F, green - cheek_green);
        return mix(kUsually(grain), 0.002F + mix(1.2F, 0.6F, greyer) * grain,
                   smooth_step(0.008F, 0.03F, green - cheek_green));
      },
      grain, channels_of(soft, 0, 1), channels_of(soft, 1, 1),
      by_face(
          faces, grid, [](const Face& face) { return face.colour.warmth; }, 0),
      by_face(
          faces, grid, [](const Face& face) { return face.colour.green; }, kGreenest));
}

// Hair, lashes, stubble and cloth are much rougher than skin. So is a patch of freckles, but those
// are round, and warmer as they are darker.
Stage hair(const Stage& colours, const Faces& faces, float tolerance) {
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
        roughness, softened(unexplained, 1), lines_in(lighter, faces.main));
  }
  return mapped(
      [tolerance](float rough, float limit) {
        return smooth_step(0.7F, 1.3F, rough / (tolerance * limit));
      },
      roughness, roughest_skin(colours, faces));
}

// Brows are darker than the skin around them, and lips less yellow.
Stage brows_and_lips(GraphBuilder& graph, const Stage& colours, const Stage& bare, const Face& face,
                     float tolerance) {
  const float sigma = kCheek * face.width;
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

Stage lines_in(const Stage& detail, const Face& face) {
  // In face widths. Seen from afar, a spot beside a line is part of it, and from close by its flank
  // is a line; so both views must agree.
  constexpr float kClose = 0.011F;
  constexpr float kAfar = 0.026F;
  const Stage tensor = derive({detail, 1}, 3, structure_tensor);
  return mapped(
      [](float close, float afar) { return smooth_step(0.33F, 0.65F, std::min(close, afar)); },
      coherence(tensor, kClose * face.width, face), coherence(tensor, kAfar * face.width, face));
}

Stage skin_mask(GraphBuilder& graph, const Stage& colours, const Faces& faces, float tolerance) {
  const Face& face = faces.main;
  const Stage soft = softened(colours, 0.8F);
  const Stage bare = graph.cached(mapped(
      [](float other, float rough) { return (1 - other) * (1 - rough); },
      where_wider_than_a_spot(
          unlike_every_face(soft, other_colours(soft, face, tolerance), faces, tolerance), face),
      where_wider_than_a_spot(hair(colours, faces, tolerance), face)));
  const Stage mask = mapped(
      [](float own, float feature, float around) {
        // Stray patches, in hair or on clothes, have little more around them.
        return own * (1 - feature) * smooth_step(0.15F, 0.4F, around);
      },
      bare, where_wider_than_a_spot(brows_and_lips(graph, colours, bare, face, tolerance), face),
      blurred(graph, bare, kCheek / 2 * face.width));
  return softened(mask, kSpot / 3 * face.width);
}

}  // namespace planish
