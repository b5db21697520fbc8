#include "filters/smoothers/noise_reduction.h"

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/smoothers/colour_stages.h"

namespace planish {
namespace {

constexpr const char* kLumaAmount = "brightness-amount";
constexpr const char* kChromaAmount = "colour-amount";

Parameter amount_parameter(const char* name, const char* label, const char* tooltip,
                           std::vector<Condition> when) {
  return {.name = name,
          .label = label,
          .tooltip = tooltip,
          .initial = 1,
          .range = {0, 8},
          .slider = {0, 3},
          .when = std::move(when)};
}

Stage mixed_back(const Stage& clean, const Stage& noisy, float luma, float chroma) {
  if (luma == 1 && chroma == 1) return clean;
  return combine({{clean}, {noisy}}, clean.channels(), Recipe("mix-back", {luma, chroma}),
                 [=](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   Image result(area, inputs[0].channels());
                   runner.for_each_row(area, [&](int y) {
                     for (int channel = 0; channel < result.channels(); ++channel) {
                       const auto partly = [share = channel == 0 ? luma : chroma](float after,
                                                                                  float before) {
                         return mix(before, after, share);
                       };
                       fill_row(result.row(channel, y), area.width, partly,
                                inputs[0].row(channel, y), inputs[1].row(channel, y));
                     }
                   });
                   return result;
                 });
}

// Noise that was clipped at black can only brighten, so its mean leaves blacks grey, and whites
// likewise. This takes back most of that lift. Values outside 0..1 are left alone.
Stage unclipped(const Stage& clean, float sigma) {
  // In standard deviations: the mean that black comes out as, and where the effect has faded.
  constexpr float kLift = 0.3F;
  constexpr float kFade = 1.5F;
  if (sigma < kLeastNoise) return clean;
  const auto shift = [lift = kLift * sigma,
                      per_fade = 1 / ((kFade - kLift) * sigma)](float distance) {
    const float left = 1 - saturate((distance - lift) * per_fade);
    const float full = lift * left * left * left;
    return full < distance ? full : distance;
  };
  return derive({clean}, clean.channels(), Recipe("unclip", {sigma}),
                [shift](const View& image, Rect area, Runner& runner) {
                  return pointwise(
                      area, runner,
                      [shift](float value) {
                        const float inside = saturate(value);
                        return value - shift(inside) + shift(1 - inside);
                      },
                      image);
                });
}

}  // namespace

Parameter luma_amount_parameter(std::vector<Condition> when) {
  return amount_parameter(kLumaAmount, N_("Brightness noise"),
                          N_("How much grain to remove, relative to what was measured"),
                          std::move(when));
}

Parameter chroma_amount_parameter(std::vector<Condition> when) {
  return amount_parameter(kChromaAmount, N_("Colour noise"),
                          N_("How much of the coloured specks and blotches to remove, relative to "
                             "what was measured"),
                          std::move(when));
}

Stage reduce_noise(Scene& scene, const Settings& settings, Denoiser denoiser) {
  const float luma = settings.real(kStrength) * settings.real(kLumaAmount);
  const float chroma = settings.real(kStrength) * settings.real(kChromaAmount);
  const NoiseProfile noise = NoiseProfile::from_values(scene.measurement());
  if (noise.total_deviation() < kLeastNoise) return scene.input();

  const Stage noisy = converted(scene.input(), kToOpponent);
  const Stage clean = denoiser(noisy, noise.scaled(std::max(luma, 1.0F), std::max(chroma, 1.0F)));
  const Stage result =
      converted(mixed_back(clean, noisy, saturate(luma), saturate(chroma)), inverse(kToOpponent));
  return unclipped(result, noise.total_deviation() * saturate(std::min(luma, chroma)));
}

Image noise_gains(const View& luma, const NoiseProfile& noise, Rect area, Runner& runner) {
  // The same line as NoiseProfile::gain(), as a sum of ramps, which vectorises.
  constexpr int kCount = NoiseProfile::kBrightnesses;
  return pointwise(
      area, runner,
      [gains = noise.gains](float brightness) {
        float gain = gains[0];
        for (int i = 1; i < kCount; ++i) {
          gain += (gains[i] - gains[i - 1]) * saturate(brightness * kCount + (0.5F - i));
        }
        return gain;
      },
      luma);
}

}  // namespace planish
