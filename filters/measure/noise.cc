#include "filters/measure/noise.h"

#include <cmath>
#include <numeric>

#include "filters/image/pointwise.h"
#include "filters/measure/block_energy.h"
#include "filters/measure/statistics.h"

namespace planish {
namespace {

using Bands = BlockEnergy::Bands;
using Witnesses = std::vector<BlockEnergy>;
constexpr int kBands = NoiseProfile::kBands;
constexpr float kTiny = 1e-14F;

// The blocks that can speak for the picture's noise. None, if it is drawn rather than photographed.
Witnesses witnesses(Witnesses blocks) {
  constexpr float kMostlyRepeats = 0.7F;
  constexpr float kShareOfDrawn = 0.25F;
  constexpr float kClipped = 0.15F;
  // Frames and blown highlights say nothing.
  std::erase_if(blocks, [](const BlockEnergy& block) { return block.repeated == 1; });
  const std::size_t varying = blocks.size();
  std::erase_if(blocks, [](const BlockEnergy& block) { return block.repeated > kMostlyRepeats; });
  if (varying - blocks.size() > kShareOfDrawn * varying) return {};

  Witnesses unclipped = blocks;
  std::erase_if(unclipped, [](const BlockEnergy& block) { return block.clipped > kClipped; });
  return unclipped.size() > blocks.size() / 4 ? unclipped : blocks;
}

// From the two finest bands of brightness, where a picture has least content of its own.
std::array<float, NoiseProfile::kBrightnesses> gains_by_brightness(const Witnesses& blocks) {
  constexpr int kCount = NoiseProfile::kBrightnesses;
  constexpr float kFlatShare = 0.25F;
  // A brightness with this many blocks gets half a say in its own gain.
  constexpr float kHalfTrust = 12;
  // Content alone moves a level by this much, in its logarithm.
  constexpr float kUncertainty = 0.2F;
  constexpr float kLeastGain = 0.5F;
  constexpr float kMostGain = 1.4F;
  std::array<std::vector<float>, kCount> by_brightness;
  std::vector<float> all;
  for (const BlockEnergy& block : blocks) {
    float level = 0;
    for (const auto& half : block.power) {
      level += std::log((half[0][kBands - 2] + kTiny) * (half[0][kBands - 1] + kTiny)) / 8;
    }
    by_brightness[std::clamp(static_cast<int>(block.brightness * kCount), 0, kCount - 1)].push_back(
        level);
    all.push_back(level);
  }

  const float usual = quantile(all, kFlatShare);
  std::array<float, kCount> gains{};
  for (int i = 0; i < kCount; ++i) {
    const float trust = by_brightness[i].size() / (by_brightness[i].size() + kHalfTrust);
    const float excess = trust * (quantile(by_brightness[i], kFlatShare) - usual);
    const float sure = excess - std::clamp(excess, -kUncertainty, kUncertainty);
    gains[i] = std::clamp(std::exp(sure), kLeastGain, kMostGain);
  }
  return gains;
}

// 0 at `from` and 1 at `to`, and constant beyond them.
float ramp(float value, float from, float to) {
  return saturate((value - from) / (to - from));
}

struct Flattest {
  Bands amplitude;
  float kurtosis;
};

// What the flattest `share` of the blocks hold, with their brightness allowed for.
Flattest flattest(const Witnesses& blocks, const NoiseProfile& profile, int channel, float share) {
  constexpr std::size_t kFewest = 8;
  // A band's say in how flat a block is: coarse ones show content best, but have few coefficients.
  constexpr Bands kSay = {0.25F, 0.6F, 1, 1, 0.5F};
  const std::size_t count =
      std::min(std::max(static_cast<std::size_t>(share * blocks.size()), kFewest), blocks.size());

  std::array<std::vector<float>, kBands> powers;
  std::vector<float> kurtoses;
  for (int half = 0; half < 2; ++half) {
    std::vector<std::pair<float, std::size_t>> ranking;
    for (const BlockEnergy& block : blocks) {
      const float gain_squared = square(profile.gain(block.brightness));
      float busy = 0;
      for (int band = 0; band < kBands; ++band) {
        busy += kSay[band] * std::log(block.power[half][channel][band] / gain_squared + kTiny);
      }
      ranking.emplace_back(busy, ranking.size());
    }
    std::partial_sort(ranking.begin(), ranking.begin() + count, ranking.end());
    for (std::size_t n = 0; n < count; ++n) {
      const BlockEnergy& block = blocks[ranking[n].second];
      for (int band = 0; band < kBands; ++band) {
        powers[band].push_back(block.power[1 - half][channel][band] /
                               square(profile.gain(block.brightness)));
      }
      kurtoses.push_back(block.kurtosis);
    }
  }

  Flattest result = {.kurtosis = quantile(kurtoses, 0.5F)};
  for (int band = 0; band < kBands; ++band) {
    const float sum = std::accumulate(powers[band].begin(), powers[band].end(), 0.0F);
    result.amplitude[band] = std::sqrt(sum / powers[band].size() + kTiny);
  }
  return result;
}

// How much stronger the second finest band is than the finest: 1 for white noise, over 2 for what
// leaves a camera, and between the two for most content.
float finest_rise(const Bands& amplitude) {
  return std::max(amplitude[kBands - 2] / amplitude[kBands - 1], 1.0F);
}

// A camera's processing strips more noise from the flattest blocks than from the rest.
constexpr float kFlatBlockShortfall = 1.5F;

// Noise in brightness is white noise that may have been blurred, so its spectrum levels off towards
// low frequencies, where that of content keeps rising.
Bands luma_noise(Bands amplitude) {
  constexpr float kLevelling = 0.8F;
  const auto& frequency = NoiseProfile::kFrequency;
  const float processed = ramp(finest_rise(amplitude), 1.25F, 1.9F);
  float slope = std::log(mix(1, finest_rise(amplitude), processed)) /
                (frequency[kBands - 1] - frequency[kBands - 2]);
  for (int band = kBands - 2; band >= 0; --band) {
    const float width = frequency[band + 1] - frequency[band];
    amplitude[band] = std::min(amplitude[band], amplitude[band + 1] * std::exp(slope * width));
    slope = std::max(std::log(amplitude[band] / amplitude[band + 1]) / width, 0.0F);
    if (band < kBands - 2) slope *= kLevelling;
  }
  for (float& band : amplitude) band *= mix(1, kFlatBlockShortfall, processed);
  return amplitude;
}

// Cameras smooth colour much more, which leaves blotches: that spectrum may rise all the way.
Bands chroma_noise(Bands amplitude) {
  constexpr float kSteepestRise = 3;
  for (int band = 1; band >= 0; --band) {
    amplitude[band] = std::min(amplitude[band], kSteepestRise * amplitude[band + 1]);
  }
  const float processed = ramp(amplitude[1] / amplitude[3], 1.5F, 3);
  for (float& band : amplitude) band *= mix(1, kFlatBlockShortfall, processed);
  return amplitude;
}

// White noise in colour, above what rounding to 8 bits makes, means independent noise in red, green
// and blue. That is as strong in brightness, so whatever else is there is content.
Bands capped_by_colour(Bands noise, const Bands& luma, const Bands& chroma) {
  const float white = chroma[kBands - 1];
  const float independent = ramp(chroma[2] / white, 2.2F, 1.5F) * ramp(255 * white, 0.5F, 1);
  const float has_content = ramp(finest_rise(luma), 1.05F, 1.2F);
  for (float& band : noise) band = mix(band, std::min(band, white), independent * has_content);
  return noise;
}

// In a picture with no flat part, the flattest blocks are still texture. It gives itself away by
// specks and edges, or by its spectrum, unless it has as much colour as a sensor's noise would.
float belief_in_noise(const Flattest& luma, const Bands& chroma) {
  constexpr float kGrey = 1e-3F;
  const float colour = chroma[1] / luma.amplitude[1];
  const float rise = finest_rise(luma.amplitude);
  const float specks = ramp(luma.kurtosis, 3.2F, 4);
  const float slope = colour > kGrey ? ramp(rise, 1.35F, 1.55F) * ramp(rise, 2.15F, 1.9F) : 0;
  return 1 - std::max(specks, slope) * ramp(colour, 0.25F, 0.15F);
}

// Noise of a level or two in 255 cannot be seen, and the finest detail would go with it.
float visibility(const NoiseProfile& profile) {
  return ramp(255 * profile.total_deviation(), 1, 3);
}

}  // namespace

NoiseProfile measure_noise(Sampler& sampler) {
  // Colour has less content than brightness, so more of its blocks are flat.
  constexpr float kFlatInLuma = 0.12F;
  constexpr float kFlatInChroma = 0.35F;
  const Witnesses blocks = witnesses(block_energies(sampler.take(80, 64), sampler.runner()));
  NoiseProfile profile;
  if (blocks.empty()) return profile;

  profile.gains = gains_by_brightness(blocks);
  const Flattest luma = flattest(blocks, profile, 0, kFlatInLuma);
  Bands chroma;
  chroma.fill(kTiny);
  for (int channel = 1; channel < sampler.colours(); ++channel) {
    const Bands amplitude = flattest(blocks, profile, channel, kFlatInChroma).amplitude;
    profile.bands[channel] = chroma_noise(amplitude);
    for (int band = 0; band < kBands; ++band) chroma[band] += amplitude[band] / 2;
  }
  const Bands alone = luma_noise(luma.amplitude);
  profile.bands[0] = capped_by_colour(alone, luma.amplitude, chroma);
  // What the cap has set needs no further proof.
  const float belief =
      std::max(belief_in_noise(luma, chroma), ramp(alone[2] / profile.bands[0][2], 1, 1.1F));
  profile = profile.scaled(belief, belief);
  return profile.scaled(visibility(profile), visibility(profile));
}

const Measurer kNoiseMeasurer = {"noise", NoiseProfile::kValues, [](Sampler& sampler) {
                                   return measure_noise(sampler).to_values();
                                 }};

}  // namespace planish
