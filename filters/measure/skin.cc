// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/skin.h"

#include <optional>
#include <utility>

#include "filters/image/colour.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"
#include "filters/kernels/variation.h"
#include "filters/measure/eyes.h"
#include "filters/measure/overview.h"
#include "filters/measure/quantiles.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

// Three channels, of which grey has the first.
View skin_colours(const View& picture, Runner& runner) {
  const Rect area = picture.rect();
  const View colours =
      convert(pointwise(
                  area, runner, [](float value) { return skin_logarithm(value); }, picture),
              kToOpponent, area, runner);
  return colours.channels() == 3 ? colours : stacked({colours, Image(area, 2, 0.0F)}, area);
}

// The pixel that has the widest margin of `mask` all round, which the frame ends too.
struct Heart {
  Rect pixel;
  float radius = 0;
};

// Within `among`, and favouring the middle of the upper half, where faces are.
Heart heart_of(const View& mask, Rect among) {
  constexpr float kDiagonal = 1.4F;
  const Rect area = mask.rect();
  Image depth(area.grown(1), 1, 0.0F);
  const auto sweep = [&](int x, int y, int back) {
    const auto from = [&](int dx, int dy) { return *depth.at(0, x + back * dx, y + back * dy); };
    return std::min(std::min(from(1, 0), from(0, 1)) + 1,
                    std::min(from(1, 1), from(-1, 1)) + kDiagonal);
  };
  const std::vector<Rect> pixels = split(area, 1, 1);
  for (const Rect at : pixels) {
    if (*mask.at(0, at.x, at.y) > 0.5F) *depth.at(0, at.x, at.y) = sweep(at.x, at.y, -1);
  }
  Heart best;
  float best_score = 0;
  for (auto at = pixels.rbegin(); at != pixels.rend(); ++at) {
    float& radius = *depth.at(0, at->x, at->y);
    radius = std::min(radius, sweep(at->x, at->y, 1));
    const float off_centre = square(static_cast<float>(at->x) / area.width - 0.5F) +
                             square(static_cast<float>(at->y) / area.height - 0.42F);
    const float score = radius * std::exp(-4 * off_centre);
    if (score <= best_score || !among.contains(*at)) continue;
    best = {*at, radius};
    best_score = score;
  }
  return best;
}

// The median colour of the pixels of `mask` in `area`.
SkinColour usual_colour(const View& colours, const View& mask, Rect area) {
  std::array<std::vector<float>, 3> values;
  for (const Rect at : split(area & mask.rect(), 1, 1)) {
    if (*mask.at(0, at.x, at.y) <= 0.5F) continue;
    for (int c = 0; c < 3; ++c) values[c].push_back(*colours.at(c, at.x, at.y));
  }
  return {quantile(values[0], 0.5F), quantile(values[1], 0.5F), quantile(values[2], 0.5F)};
}

constexpr float kSameBackdrop = 0.3F;

// A backdrop may have the colour of skin. It is what reaches the frame all along the top.
Image without_backdrop(Image mask, const View& colours, Runner& runner) {
  const Rect all = mask.rect();
  const Rect top = {all.x, all.y, all.width, 1};
  if (std::count_if(mask.row(0, all.y), mask.row(0, all.y) + all.width,
                    [](float value) { return value > 0.5F; }) < all.width * 0.6) {
    return mask;
  }
  Image rest = pointwise(
      all, runner,
      [backdrop = usual_colour(colours, mask, top)](float shown, auto... colour) {
        return shown * (1 - likeness({colour...}, backdrop, kSameBackdrop));
      },
      mask, colours.select(0), colours.select(1), colours.select(2));
  // Unless the picture is a close-up, and all skin.
  constexpr float kLeastFace = 0.06F;
  const bool has_face = heart_of(rest, all).radius > kLeastFace * std::min(all.width, all.height);
  return has_face ? std::move(rest) : std::move(mask);
}

// The colour of the largest smooth patch that could be skin.
std::optional<SkinColour> find_colour(const View& colours, const View& weight, Runner& runner) {
  constexpr float kSmallestPatch = 1.5F;
  const Rect all = colours.rect();
  const bool is_grey = std::ranges::all_of(
      split(all, 1, 1), [&](Rect at) { return colour_at(colours, at).is_grey(); });
  const View roughness = gaussian(variation(colours.select(0), all, runner), 1, all, runner);
  const Image candidates = without_backdrop(
      pointwise(
          all, runner,
          [is_grey](float shown, float rough, auto... colour) {
            return shown * (is_grey ? 1 : plausibility({colour...})) *
                   (1 - smooth_step(0.1F, 0.3F, rough));
          },
          weight, roughness, colours.select(0), colours.select(1), colours.select(2)),
      colours, runner);
  const Heart heart = heart_of(candidates, all);
  if (heart.radius < kSmallestPatch) return {};
  return usual_colour(colours, candidates, heart.pixel.grown(static_cast<int>(heart.radius)));
}

float grain_of(Sampler& sampler, Rect centre, float face_width) {
  Runner& runner = sampler.runner();
  const Sample sample =
      sampler.take(centre.grown(std::min(static_cast<int>(face_width / 3) + 1, 600)));
  View light = skin_colours(sample.colour, runner).select(0);
  for (int level = levels_for(face_width, 1.5F * kFaceForGrain); level > 0; --level) {
    light = halve(light, light.rect().cells(2), runner);
  }
  const Rect area = light.rect();
  const View rough =
      gaussian(pointwise(
                   area, runner, [](float own, float usual) { return std::abs(own - usual); },
                   light, gaussian(light, 1, area, runner)),
               2, area, runner);
  std::vector<float> values;
  for (int y = area.y; y < area.bottom(); ++y) {
    values.insert(values.end(), rough.row(0, y), rough.row(0, y) + area.width);
  }
  // The rest is features.
  return quantile(values, 0.35F);
}

// One for each face, and another if its cheeks are lit so differently that one colour will not do.
std::vector<SkinPatch> patches_of_faces(Sampler& sampler) {
  constexpr int kOverview = 384;
  constexpr float kWidthPerEyes = 2.2F;
  const auto [step, sample] = take_overview(sampler, kOverview);
  const View colours = skin_colours(sample.colour, sampler.runner());
  const Rect bounds = sampler.bounds();
  std::vector<SkinPatch> patches;
  for (const Eyes& eyes : find_eyes(colours, sampler.runner())) {
    const Rect centre = eyes.pixel_at(0, 0.35F).scaled(step);
    const Place place = {(centre.x + step / 2.0F) / bounds.width,
                         (centre.y + step / 2.0F) / bounds.height};
    const float width = kWidthPerEyes * eyes.apart() * step;
    const float grain = grain_of(sampler, centre, width);
    const auto colour_around = [&, &weight = sample.weight](float u, float radius) {
      return usual_colour(colours, weight,
                          eyes.pixel_at(u, 0.5F).grown(static_cast<int>(radius * eyes.apart())));
    };
    const SkinColour left = colour_around(-0.58F, 0.2F);
    const SkinColour right = colour_around(0.58F, 0.2F);
    if (std::min(likeness(left, right, 0.6F), likeness(right, left, 0.6F)) > 0.5F) {
      patches.push_back({place, {width, colour_around(0, 0.7F), grain}});
    } else {
      // The last one counts where one colour is needed. Beside it, the other does not look like
      // stubble.
      const auto [cooler, warmer] = std::ranges::minmax({left, right}, {}, &SkinColour::warmth);
      for (const SkinColour side : {warmer, cooler})
        patches.push_back({place, {width, side, grain}});
    }
  }
  return patches;
}

Skin measure_skin(Sampler& sampler) {
  constexpr int kOverview = 192;
  if (sampler.bounds().empty()) return {};
  Runner& runner = sampler.runner();
  const auto [step, sample] = take_overview(sampler, kOverview);
  const Rect all = sample.colour.rect();
  const View colours = skin_colours(sample.colour, runner);

  const bool is_pointed = sampler.place().is_set();
  const Rect pointed = sampler.place().pixel_in(sampler.bounds()).cells(step);
  const std::optional<SkinColour> colour =
      is_pointed ? colour_at(gaussian(colours, 0.7F, pointed, runner), pointed)
                 : find_colour(colours, sample.weight, runner);
  if (!colour) return {};

  // Blurring closes the eyes and the mouth, and must be in proportion to the face to do that.
  const Image mask = pointwise(
      all, runner,
      [own = *colour](float shown, auto... other) { return shown * likeness({other...}, own, 1); },
      sample.weight, colours.select(0), colours.select(1), colours.select(2));
  Heart heart = heart_of(mask, is_pointed ? pointed.grown(kOverview / 16) : all);
  for (int round = 0; round < 2; ++round) {
    const Heart wider = heart_of(gaussian(mask, heart.radius / 3, all, runner),
                                 heart.pixel.grown(static_cast<int>(2 * heart.radius)));
    if (wider.radius > heart.radius) heart = wider;
  }
  const float width = 2 * std::max(heart.radius, 1.0F) * step;
  Skin skin = {{width, *colour,
                grain_of(sampler, {heart.pixel.x * step, heart.pixel.y * step, 1, 1}, width)}};
  if (is_pointed || colour->is_grey()) return skin;

  const std::vector<SkinPatch> patches = patches_of_faces(sampler);
  std::copy_n(patches.begin(), std::min(patches.size(), skin.patches.size()), skin.patches.begin());
  return skin;
}

void bound(Face& face) {
  face.width = std::clamp(face.width, 0.0F, 20000.0F);
  for (float* part : {&face.colour.light, &face.colour.warmth, &face.colour.green}) {
    *part = std::clamp(*part, -20.0F, 20.0F);
  }
  face.grain = std::clamp(face.grain, 0.004F, 0.1F);
}

Skin bounded(Skin skin) {
  bound(skin.main);
  for (SkinPatch& patch : skin.patches) {
    bound(patch.face);
    patch.place = {saturate(patch.place.x), saturate(patch.place.y)};
  }
  return skin;
}

std::string describe(const Skin& skin, float /*pixels_per_inch*/) {
  if (skin.main.width == 0) return message("No skin was found. Click on a cheek in the preview.");
  int faces = 0;
  Place last;
  for (const SkinPatch& patch : skin.patches) {
    if (patch.face.width > 0 && std::exchange(last, patch.place) != patch.place) ++faces;
  }
  if (faces > 1) return message("Faces found: {0}.", {std::to_string(faces)});
  return message("A face about {0} pixels wide.",
                 {to_rough_text(faces == 1 ? skin.patches[0].face.width : skin.main.width)});
}

}  // namespace

SkinColour colour_at(const View& colours, Rect pixel) {
  const auto channel = [&](int c) { return *colours.at(c, pixel.x, pixel.y); };
  return {channel(0), channel(1), channel(2)};
}

float plausibility(SkinColour colour) {
  const float saturation = std::hypot(colour.warmth, colour.green);
  // From yellow at 0.3, over orange, to pink at -0.7.
  const float hue = std::atan2(colour.green, colour.warmth);
  return smooth_step(0.04F, 0.09F, saturation) * (1 - smooth_step(0.5F, 0.7F, saturation)) *
         (1 - smooth_step(0.1F, 0.3F, hue)) * smooth_step(-0.85F, -0.6F, hue) *
         smooth_step(-3.2F, -2.6F, colour.light);
}

constinit const Estimator<Skin> kSkinEstimator = {.kind = "skin",
                                                  .measure = measure_skin,
                                                  .bounded = bounded,
                                                  .optional = sizeof(Skin::patches) / sizeof(float),
                                                  .describe = describe};

}  // namespace planish
