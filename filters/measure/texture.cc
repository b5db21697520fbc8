// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/texture.h"

#include <cmath>

#include <numeric>
#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"
#include "filters/measure/quantiles.h"
#include "filters/measure/textured_parts.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

// A sample in opponent colours, halved again and again.
struct Pyramid {
  Sample sample;
  std::vector<View> levels;
};

// Band k holds the detail between this blur and that of band k + 2: an octave, in half-octave
// steps.
float blur_of_band(float band) {
  return 0.5F * std::exp2(band / 2);
}

// The detail between two blurs, which are in pixels of the input, that `share` of the cells stay
// below.
float usual_detail(const std::vector<Pyramid>& pyramids, int channel, float fine_blur,
                   float coarse_blur, int level, float share, Runner& runner) {
  constexpr int kCellSide = 10;
  const auto blurred = [&](const View& image, float sigma) {
    const float rest = std::sqrt(std::max(sigma * sigma - halving_variance(level), 0.0F));
    return gaussian(image, rest / static_cast<float>(1 << level), image.rect(), runner);
  };
  std::vector<std::vector<float>> by_sample(pyramids.size());
  runner.for_each(static_cast<int>(pyramids.size()), [&](int n) {
    const View image = pyramids[n].levels[level].select(channel);
    add_cell_contrasts(blurred(image, fine_blur), blurred(image, coarse_blur), pyramids[n].sample,
                       level, kCellSide, by_sample[n]);
  });
  std::vector<float> all;
  for (const auto& cells : by_sample) all.insert(all.end(), cells.begin(), cells.end());
  return quantile(all, share);
}

// The power in each band that stands above the trough which has most before it.
std::vector<float> texture_power(const std::vector<float>& detail) {
  std::vector<float> best;
  float most = 0;
  for (std::size_t trough = 1; trough < detail.size(); ++trough) {
    std::vector<float> power;
    float total = 0;
    for (std::size_t band = 0; band < trough; ++band) {
      total += power.emplace_back(std::max(square(detail[band]) - square(detail[trough]), 0.0F));
    }
    if (total > most) {
      most = total;
      best = power;
    }
  }
  return best;
}

// The band, with a fraction, from which on the texture is too weak to see.
float last_visible_band(const std::vector<float>& detail) {
  constexpr float kVisible = 0.01F;
  // Of a faint texture, less must be left for it to seem gone.
  constexpr float kMostLeft = 0.12F;
  const std::vector<float> power = texture_power(detail);
  float allowance =
      std::min(square(kVisible), kMostLeft * std::accumulate(power.begin(), power.end(), 0.0F));
  // Detail that only falls, with no peak at a period, ends in a tail that is lost among the shapes.
  constexpr float kLostAmongShapes = 0.4F;
  constexpr float kLeastPeak = 1.07F;
  if (power.size() < 2 ||
      *std::max_element(&detail[1], &detail[power.size()]) < kLeastPeak * detail[1]) {
    allowance = std::max(allowance, kLostAmongShapes * square(detail[power.size()]));
  }
  for (int band = static_cast<int>(power.size()) - 1; band >= 0; --band) {
    if (power[band] > allowance) return band + 1 - allowance / power[band];
    allowance -= power[band];
  }
  return 0;
}

Texture bounded(Texture texture) {
  // Even a flat picture has the steps of its quantisation to smooth.
  constexpr float kFaintest = 0.002F;
  return {std::clamp(texture.scale, 0.5F, 256.0F), std::clamp(texture.luma, kFaintest, 100.0F),
          std::clamp(texture.chroma, 0.0F, 100.0F)};
}

Texture measure_texture(Sampler& sampler) {
  constexpr float kAnywhere = 0.4F;
  // The contrast is that of the textured parts, even if the sky is smooth.
  constexpr float kTexturedParts = 0.7F;
  const TexturedParts parts = textured_parts(sampler);
  // Detail coarser than this is the picture's shapes, and finer than that cannot be seen in the
  // whole.
  const float coarsest = std::clamp(parts.long_side / 150.0F, 6.0F, 32.0F);
  const float finest = std::clamp(parts.long_side / 1200.0F, 0.8F, 4.0F);

  const std::vector<Sample>& samples = parts.samples;
  Runner& runner = sampler.runner();
  std::vector<Pyramid> pyramids(samples.size());
  runner.for_each(static_cast<int>(samples.size()), [&](int n) {
    const View& colour = samples[n].colour;
    pyramids[n] = {samples[n], {convert(colour, kToOpponent, colour.rect(), runner)}};
    for (int level = 0; level < levels_for(coarsest, 2); ++level) {
      const View last = pyramids[n].levels.back();
      pyramids[n].levels.push_back(halve(last, last.rect().cells(2), runner));
    }
  });

  std::vector<float> detail;
  for (int band = 0; blur_of_band(band) <= coarsest; ++band) {
    const float blur = blur_of_band(band);
    detail.push_back(usual_detail(pyramids, 0, band == 0 ? 0 : blur, 2 * blur, levels_for(blur, 2),
                                  kAnywhere, runner));
  }

  Texture texture = {.scale = std::max(blur_of_band(last_visible_band(detail)), finest)};
  const int level = levels_for(texture.scale, kWorkingTextureScale);
  const float blur = std::max(texture.scale, 2.0F);
  texture.luma = usual_detail(pyramids, 0, 0, blur, level, kTexturedParts, runner);
  for (int channel = 1; channel < sampler.colours(); ++channel) {
    texture.chroma += usual_detail(pyramids, channel, 0, blur, level, kTexturedParts, runner) / 2;
  }
  return texture;
}

std::string describe(const Texture& texture, float /*pixels_per_inch*/) {
  constexpr float kWidthPerScale = 4;
  constexpr float kInvisible = 0.005F;
  if (texture.luma < kInvisible) return message("No texture was found.");
  return message("Texture about {0} pixels across, with a contrast of {1}%.",
                 {to_rough_text(std::round(kWidthPerScale * texture.scale)),
                  to_rough_text(100 * texture.luma)});
}

}  // namespace

constinit const Estimator<Texture> kTextureEstimator = {
    .kind = "texture", .measure = measure_texture, .bounded = bounded, .describe = describe};

}  // namespace planish
