#include "filters/measure/texture.h"

#include <cmath>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"
#include "filters/measure/quantiles.h"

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

// Appends the mean of |finer - coarser| in each visible cell of about `side` pixels.
void add_cell_contrasts(const View& finer, const View& coarser, const Sample& sample, int level,
                        int side, std::vector<float>& contrasts) {
  for (const Rect cell : split(finer.rect(), side, side)) {
    if (!sample.shows_all_of(cell.scaled(1 << level) & sample.weight.rect())) continue;
    float sum = 0;
    for (int y = cell.y; y < cell.bottom(); ++y) {
      const float* a = finer.at(0, cell.x, y);
      const float* b = coarser.at(0, cell.x, y);
      for (int i = 0; i < cell.width; ++i) sum += std::abs(a[i] - b[i]);
    }
    contrasts.push_back(sum / static_cast<float>(cell.pixels()));
  }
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
float last_visible_band(const std::vector<float>& power) {
  constexpr float kVisible = 0.01F;
  float allowance = square(kVisible);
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
  constexpr int kSamples = 12;
  constexpr float kAnywhere = 0.4F;
  // The contrast is that of the textured parts, even if the sky is smooth.
  constexpr float kTexturedParts = 0.7F;
  const int long_side = std::max(sampler.bounds().width, sampler.bounds().height);
  // Detail coarser than this is the picture's shapes, and finer than that cannot be seen in the
  // whole.
  const float coarsest = std::clamp(long_side / 150.0F, 6.0F, 32.0F);
  const float finest = std::clamp(long_side / 1200.0F, 0.8F, 4.0F);

  const std::vector<Sample> samples =
      sampler.take(kSamples, std::clamp(round_up(long_side / 14, 32), 160, 448));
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

  Texture texture = {.scale =
                         std::max(blur_of_band(last_visible_band(texture_power(detail))), finest)};
  const int level = levels_for(texture.scale, kWorkingTextureScale);
  const float blur = std::max(texture.scale, 2.0F);
  texture.luma = usual_detail(pyramids, 0, 0, blur, level, kTexturedParts, runner);
  for (int channel = 1; channel < sampler.colours(); ++channel) {
    texture.chroma += usual_detail(pyramids, channel, 0, blur, level, kTexturedParts, runner) / 2;
  }
  return texture;
}

}  // namespace

constinit const Estimator<Texture> kTextureEstimator = {"texture", measure_texture, bounded};

}  // namespace planish
