// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/noise.h"

#include <cmath>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/measure/noise_network.h"
#include "filters/measure/quantiles.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

Grid cell_grid(const Stage& picture) {
  return {picture.bounds().cells(kCell), kCellLevel};
}

// It reads the picture in strips, which stay in the cache.
Stage statistics_of(const Stage& picture) {
  constexpr int kStripCells = 8;
  const auto compute = [](const std::vector<Stage>& inputs, Rect cells, Runner& runner) {
    const Stage& picture = inputs[0];
    Image statistics(cells, CellStatistics::kCount);
    for (const Rect strip : split(cells, cells.width, kStripCells)) {
      const View pixels = picture.read(pixels_of_cells(strip, picture.bounds()), runner);
      statistics.paste(cell_statistics(pixels, strip, runner));
    }
    return statistics;
  };
  return {cell_grid(picture), CellStatistics::kCount, {{picture, kCell}}, compute};
}

// The values of a NoiseMap.
Image measure_cells(const View& statistics, const NoiseEvidence& evidence, Rect cells,
                    Runner& runner) {
  // The network reports a trace of banding everywhere. Below this it is taken for none.
  constexpr float kFaintestBanding = 0.5F / 255;
  const NoiseMap logarithms(run_noise_network(statistics, evidence, cells, runner));
  const auto amplitude = [](float octaves) {
    return kUsualAmplitude * quick_exp2(std::clamp(octaves, -12.0F, 8.0F));
  };
  const auto gain = [](float octaves) { return quick_exp2(std::clamp(octaves, -3.0F, 3.0F)); };
  const auto banding = [=](float octaves) {
    return amplitude(octaves) * saturate(amplitude(octaves) / kFaintestBanding - 1);
  };
  Image values(cells, NoiseProfile::kValues);
  values.paste(pointwise(cells, runner, amplitude, logarithms.bands()));
  values.paste(pointwise(cells, runner, gain, logarithms.gains()), NoiseProfile::kFirstGain);
  values.paste(pointwise(cells, runner, banding, logarithms.banding()),
               NoiseProfile::kFirstBanding);
  return values;
}

struct Cell {
  NoiseProfile profile;
  float brightness;
  // The deviation over all channels, before the gain for brightness.
  float level;

  // How much this cell knows of the gain of one part of the range of brightness.
  float nearness(int part) const {
    constexpr int kParts = NoiseProfile::kBrightnesses;
    const float position = std::clamp(brightness * kParts - 0.5F, 0.0F, kParts - 1.0F);
    return saturate(1 - std::abs(position - static_cast<float>(part))) + 0.001F;
  }

  float own_deviation() const {
    float gain = 0;
    for (int part = 0; part < NoiseProfile::kBrightnesses; ++part) {
      gain += nearness(part) * profile.gains[part];
    }
    return gain * level;
  }
};

std::vector<Cell> visible_cells(const Sample& sample, const NoiseEvidence& evidence,
                                Runner& runner) {
  const Rect cells = sample.colour.rect().cells(kCell);
  const Image statistics = cell_statistics(sample.colour, cells, runner);
  const NoiseMap map(measure_cells(statistics, evidence, cells, runner));
  const Image levels = map.total_deviation(0, runner);
  std::vector<Cell> visible;
  for (const Rect cell : split(cells, 1, 1)) {
    if (!sample.shows_all_of(cell.scaled(kCell) & sample.colour.rect())) continue;
    std::vector<float> values(NoiseProfile::kValues);
    for (int c = 0; c < NoiseProfile::kValues; ++c) values[c] = *map.values().at(c, cell.x, cell.y);
    visible.push_back({NoiseProfile::bounded(from_floats<NoiseProfile>(values)),
                       *statistics.at(CellStatistics::kMeans, cell.x, cell.y),
                       *levels.at(0, cell.x, cell.y)});
  }
  return visible;
}

// Margins, captions and blown highlights have far less noise than the picture itself.
void drop_quiet_cells(std::vector<Cell>& cells) {
  std::vector<float> deviations;
  deviations.reserve(cells.size());
  for (const Cell& cell : cells) deviations.push_back(cell.own_deviation());
  const float quiet = quantile(deviations, 0.9F) / 4;
  std::erase_if(cells, [quiet](const Cell& cell) { return cell.own_deviation() < quiet; });
}

NoiseProfile mean_profile(const std::vector<Cell>& cells) {
  NoiseProfile mean;
  if (cells.empty()) return mean;
  const auto count = static_cast<float>(cells.size());
  float level = 0;
  for (const Cell& cell : cells) {
    const float gain = cell.own_deviation() / cell.level;
    level += cell.own_deviation() / count;
    for (int c = 0; c < 3; ++c) {
      for (int band = 0; band < NoiseProfile::kBands; ++band) {
        mean.bands[c][band] += gain * cell.profile.bands[c][band] / count;
      }
    }
  }
  for (int part = 0; part < NoiseProfile::kBrightnesses; ++part) {
    float sum = 0;
    float total = 0;
    for (const Cell& cell : cells) {
      sum += cell.nearness(part) * cell.profile.gains[part] * cell.level;
      total += cell.nearness(part);
    }
    mean.gains[part] = sum / (total * level);
  }
  // By the median, so that a few level edges leave it at exactly zero.
  for (std::size_t n = 0; n < mean.banding.size(); ++n) {
    std::vector<float> values;
    values.reserve(cells.size());
    for (const Cell& cell : cells) values.push_back(cell.profile.banding[n]);
    mean.banding[n] = quantile(values, 0.5F);
  }
  return mean;
}

NoiseMeasurement summarise_noise(Sampler& sampler) {
  const NoiseEvidence evidence = gather_noise_evidence(sampler);
  std::vector<Cell> cells;
  for (const Sample& sample : sampler.take(24, 16 * kCell)) {
    const std::vector<Cell> visible = visible_cells(sample, evidence, sampler.runner());
    cells.insert(cells.end(), visible.begin(), visible.end());
  }
  drop_quiet_cells(cells);
  return {mean_profile(cells), 1};
}

std::string describe(const NoiseMeasurement& measured, float /*pixels_per_inch*/) {
  const float level = noise_level(measured.profile);
  if (level < 1) return message("No noise was found. To smooth anyway, raise the strength.");
  // A blur of one pixel leaves 0.28 of white noise.
  const float left = noise_level(measured.profile, 1) / level;
  return message(level < kModerateLevel ? N_("Slight noise (level {0}).")
                 : level < kStrongLevel ? N_("Moderate noise (level {0}).")
                                        : N_("Strong noise (level {0})."),
                 {to_rough_text(level)}) +
         " " +
         message(left < 0.42F   ? N_("Its grain is fine.")
                 : left < 0.65F ? N_("Its grain is medium.")
                                : N_("Its grain is coarse."));
}

}  // namespace

NoiseEvidence gather_noise_evidence(Sampler& sampler) {
  std::vector<Sample> samples = sampler.take(40, 8 * kCell);
  // A sliver along the edge is narrower than a cell, and would show too little noise.
  const Rect bounds = sampler.bounds();
  std::erase_if(samples, [&](const Sample& sample) {
    const Rect area = sample.colour.rect();
    return area.width < std::min(kCell, bounds.width) ||
           area.height < std::min(kCell, bounds.height);
  });
  std::vector<View> statistics(samples.size());
  std::vector<View> reports(samples.size());
  Runner& runner = sampler.runner();
  runner.for_each(std::ssize(samples), [&](int n) {
    const View& colour = samples[n].colour;
    statistics[n] = cell_statistics(colour, colour.rect().cells(kCell), runner);
    reports[n] = report_evidence(statistics[n], runner);
  });

  NoiseEvidence evidence;
  for (std::size_t n = 0; n < samples.size(); ++n) {
    Image is_visible(statistics[n].rect(), 1);
    for (const Rect cell : split(is_visible.rect(), 1, 1)) {
      *is_visible.at(0, cell.x, cell.y) =
          samples[n].shows_all_of(pixels_of_cells(cell, samples[n].colour.rect())) ? 1 : 0;
    }
    evidence.add(statistics[n], reports[n], is_visible);
  }
  return evidence;
}

Stage measured_noise(GraphBuilder& graph, const Stage& picture, const NoiseEvidence& evidence) {
  // In cells: large, as the network has a wide halo to repeat.
  constexpr int kBlock = 96;
  const auto measure = [evidence](const View& statistics, Rect cells, Runner& runner) {
    return measure_cells(statistics, evidence, cells, runner);
  };
  return graph.cached_in_memory(
      derive({statistics_of(picture), kNoiseNetworkReach}, NoiseProfile::kValues, measure), kBlock);
}

Stage uniform_noise(const Stage& picture, const NoiseProfile& profile) {
  return {cell_grid(picture),
          NoiseProfile::kValues,
          {},
          [profile](const std::vector<Stage>& /*inputs*/, Rect cells, Runner& /*runner*/) {
            return NoiseMap(profile, cells).values();
          }};
}

float noise_level(const NoiseProfile& profile, float sigma) {
  Runner runner;
  return 255 * *NoiseMap(profile, {0, 0, 1, 1}).total_deviation(sigma, runner).at(0, 0, 0);
}

constinit const Estimator<NoiseMeasurement> kNoiseEstimator = {
    .kind = "noise",
    .measure = summarise_noise,
    .bounded =
        [](NoiseMeasurement given) {
          return NoiseMeasurement{NoiseProfile::bounded(given.profile), given.is_complete};
        },
    .optional = NoiseProfile::kValues - NoiseProfile::kFirstBanding + 1,
    .describe = describe};

}  // namespace planish
