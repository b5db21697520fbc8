// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/noise_reduction.h"

#include <cmath>

#include "filters/denoising/banding.h"
#include "filters/denoising/clipping.h"
#include "filters/denoising/hot_pixels.h"
#include "filters/denoising/lost_texture.h"
#include "filters/denoising/nonlocal.h"
#include "filters/denoising/refinement.h"
#include "filters/denoising/window_pyramid.h"
#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/measure/noise.h"

namespace planish {
namespace {

// Strength times the amount for brightness, and for colour.
struct Amounts {
  float luma;
  float chroma;

  float of(int channel) const { return channel == 0 ? luma : chroma; }
};

Stage noise_of(GraphBuilder& graph, const Stage& picture, const NoiseReduction& options) {
  const float level = options.noise_level / 255;
  if (level > 0) return uniform_noise(picture, NoiseProfile::white(level, picture.channels()));
  if (options.given) return uniform_noise(picture, options.given->profile);
  return measured_noise(graph, picture, options.evidence);
}

// A factor alone would do nothing where no noise was found, so each step above 1 also stands for a
// little white noise.
NoiseMap assumed_noise(const NoiseMap& noise, Amounts amounts, Runner& runner) {
  constexpr float kPerStep = 1.0F / 255;
  if (amounts.luma <= 1 && amounts.chroma <= 1) return noise;
  Image values(noise.rect(), NoiseProfile::kValues);
  values.paste(noise.values());
  for (int c = 0; c < 3; ++c) {
    const auto raised = [factor = std::max(amounts.of(c), 1.0F)](float amplitude) {
      return std::sqrt(square(factor * amplitude) + square((factor - 1) * kPerStep));
    };
    const int first = c * NoiseProfile::kBands;
    values.paste(
        pointwise(noise.rect(), runner, raised, noise.bands().select(first, NoiseProfile::kBands)),
        first);
  }
  return NoiseMap(values);
}

// Writes a `tile` of `result`. `clean` is in opponent colours, and the others in grey or RGB.
void mix_back(std::vector<View> clean, const View& picture, Amounts amounts, Rect tile,
              Image& result, Runner& runner) {
  if (amounts.luma < 1 || amounts.chroma < 1) {
    const View noisy = convert(picture, kToOpponent, tile, runner);
    for (int c = 0; c < result.channels(); ++c) {
      const auto partly = [share = saturate(amounts.of(c))](float after, float before) {
        return mix(before, after, share);
      };
      clean[c] = pointwise(tile, runner, partly, clean[c], noisy.select(c));
    }
  }
  convert_into(result, tile, inverse(kToOpponent), clean);
}

// From the denoiser's result to the filter's.
Image finished(const View& clean, const std::optional<LostTexture>& texture, const View& picture,
               const NoiseMap& noise, Amounts amounts, Rect area, Runner& runner) {
  const Image deviation = pointwise(
      noise.rect(), runner,
      [share = saturate(std::min(amounts.luma, amounts.chroma))](float all) { return share * all; },
      noise.total_deviation(0, runner));

  Image result(area, picture.channels());
  runner.for_each_tile(area, 512, 48, [&](Rect tile) {
    std::vector<View> planes = planes_of(clean);
    if (texture) planes[0] = texture->restored_brightness(tile, runner);
    mix_back(std::move(planes), picture, amounts, tile, result, runner);
    unclip(picture, deviation, tile, result, runner);
  });
  return result;
}

// How far around an area `denoiser` reads the picture and its noise.
int reach_of(Denoiser denoiser) {
  return (denoiser.method == Method::kNonlocal ? nonlocal_reach() : window_pyramid_reach(0)) +
         (denoiser.afterwards == Afterwards::kLostTexture ? LostTexture::kReach : 0);
}

// `inputs` are the picture and its noise, and then both again for banding.
View denoised(const std::vector<Stage>& inputs, Denoiser denoiser, Amounts amounts, Rect area,
              Runner& runner) {
  const Rect bounds = inputs[0].bounds();
  const bool is_nonlocal = denoiser.method == Method::kNonlocal;
  const bool returns_texture = denoiser.afterwards == Afterwards::kLostTexture;
  const Rect cleaned = returns_texture ? LostTexture::needed_for(area, bounds) : area;
  const Rect needed = cleaned.grown(reach_of({denoiser.method})) & bounds;
  const auto noise_within = [&](const Stage& map, int reach) {
    return NoiseMap(map.read(needed.cells(kCell).grown(NoiseMap::margin_for(reach)), runner));
  };
  const NoiseMap noise = noise_within(inputs[1], 0);
  const bool is_banded = has_banding(noise);
  const NoiseMap wide_noise = is_banded ? noise_within(inputs[3], kBandingReach) : noise;
  const View pixels = is_banded ? inputs[2].read(needed.grown(kBandingReach), runner)
                                : inputs[0].read(needed, runner);

  const View noisy = opponent_without_banding(pixels, wide_noise, needed, runner);
  const NoiseMap assumed = assumed_noise(noise, amounts, runner);
  const View clean = is_nonlocal ? denoise_nonlocal(noisy, assumed, cleaned, runner)
                                 : window_pyramid(noisy, assumed, 0, cleaned, runner);
  std::optional<LostTexture> texture;
  // The non-local filter removes all of the noise, and the window filter leaves a little.
  const float usual = is_nonlocal ? 1.15F : 0.85F;
  if (returns_texture) texture.emplace(clean, noisy, assumed, usual, runner);
  return finished(clean, texture, pixels, noise, amounts, area, runner);
}

Stage denoised(GraphBuilder& graph, const Stage& picture, const Stage& map, Denoiser denoiser,
               Amounts amounts) {
  const int reach = reach_of(denoiser);
  return {
      picture.grid(),
      picture.channels(),
      {{picture, reach},
       {map, NoiseMap::margin_for(reach + kCell), Use::kCheap},
       {graph.rarely_read(picture), reach + kBandingReach, Use::kRare},
       {graph.rarely_read(map), NoiseMap::margin_for(reach + kCell + kBandingReach), Use::kRare}},
      [denoiser, amounts](const std::vector<Stage>& inputs, Rect area, Runner& runner) {
        return denoised(inputs, denoiser, amounts, area, runner);
      }};
}

// Amounts below 1 mix the noise back in last, and those above 1 fade the network out.
Stage denoised_and_refined(GraphBuilder& graph, const Stage& picture, const Stage& map,
                           Amounts amounts) {
  const Amounts raised = {std::max(amounts.luma, 1.0F), std::max(amounts.chroma, 1.0F)};
  Stage whole =
      refined(picture, graph.cached(denoised(graph, picture, map, {Method::kNonlocal}, raised)),
              map, saturate(2 - raised.luma), saturate(2 - raised.chroma));
  if (amounts.luma >= 1 && amounts.chroma >= 1) return whole;
  const auto partly = [amounts](const std::vector<View>& inputs, Rect area, Runner& runner) {
    Image result(area, inputs[0].channels());
    runner.for_each_tile(area, 512, 48, [&](Rect tile) {
      mix_back(planes_of(convert(inputs[1], kToOpponent, tile, runner)), inputs[0], amounts, tile,
               result, runner);
    });
    return result;
  };
  return combine({{picture}, {graph.cached_for_sliders(whole)}}, picture.channels(), partly);
}

}  // namespace

Stage reduce_noise(GraphBuilder& graph, const NoiseReduction& options, Denoiser denoiser) {
  const Amounts amounts = {options.strength * options.luma_amount,
                           options.strength * options.chroma_amount};
  const Stage picture = options.hot_pixels ? without_hot_pixels(graph.input()) : graph.input();
  const Stage map = noise_of(graph, picture, options);
  const bool keeps_old_look = options.noise_level == 0 && !options.is_measured();
  if (!options.is_measured() && denoiser.afterwards == Afterwards::kLostTexture)
    denoiser = {denoiser.method};
  if (denoiser.afterwards != Afterwards::kRefinement)
    return denoised(graph, picture, map, denoiser, amounts);
  return keeps_old_look || std::min(amounts.luma, amounts.chroma) >= 2
             ? denoised(graph, picture, map, {Method::kNonlocal}, amounts)
             : denoised_and_refined(graph, picture, map, amounts);
}

Stage before_refinement(GraphBuilder& graph, const Stage& picture, const Stage& map) {
  return denoised(graph, picture, map, {Method::kNonlocal}, {1, 1});
}

}  // namespace planish
