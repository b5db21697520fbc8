#include "filters/measure/block_energy.h"

#include <cmath>
#include <numbers>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"

namespace planish {
namespace {

constexpr int kSide = 16;
using Square = std::array<std::array<float, kSide>, kSide>;

struct Tables {
  Tables() {
    // Upper ends of the bands, in DCT indices.
    constexpr std::array<float, NoiseProfile::kBands - 1> kEnds = {2.5F, 4.3F, 7.1F, 11.1F};
    for (int u = 0; u < kSide; ++u) {
      for (int v = 0; v < kSide; ++v) {
        basis[u][v] = transposed[v][u] =
            static_cast<float>(std::sqrt((u == 0 ? 1.0 : 2.0) / kSide) *
                               std::cos(std::numbers::pi * (v + 0.5) * u / kSide));
        band[u][v] = static_cast<int>(
            std::upper_bound(kEnds.begin(), kEnds.end(), std::hypot(u, v)) - kEnds.begin());
        if (u > 0 && v > 0) ++count[(u + v) % 2][band[u][v]];
      }
    }
  }

  Square basis, transposed;
  int band[kSide][kSide];
  int count[2][NoiseProfile::kBands] = {};
};

Square multiply(const Square& left, const Square& right) {
  Square product;
  for (int i = 0; i < kSide; ++i) {
    std::array<float, kSide> row = {};
    for (int k = 0; k < kSide; ++k) {
      for (int j = 0; j < kSide; ++j) row[j] += left[i][k] * right[k][j];
    }
    product[i] = row;
  }
  return product;
}

float detail_kurtosis(const View& luma, Rect block) {
  constexpr int kCount = (kSide - 1) * (kSide - 1);
  double second = 0;
  double fourth = 0;
  for (int y = block.y + 1; y < block.bottom(); ++y) {
    const float* above = luma.at(0, block.x, y - 1);
    const float* row = luma.at(0, block.x, y);
    for (int i = 1; i < kSide; ++i) {
      const double power = square((row[i] - row[i - 1]) - (above[i] - above[i - 1]));
      second += power;
      fourth += power * power;
    }
  }
  return second > 0 ? static_cast<float>(kCount * fourth / (second * second)) : 0;
}

BlockEnergy analyse(const View& colour, const View& opponent, Rect block) {
  static const Tables tables;
  BlockEnergy energy;
  for (int channel = 0; channel < opponent.channels(); ++channel) {
    Square pixels;
    for (int y = 0; y < kSide; ++y) {
      std::copy_n(opponent.at(channel, block.x, block.y + y), kSide, pixels[y].begin());
    }
    const Square spectrum = multiply(multiply(tables.basis, pixels), tables.transposed);
    if (channel == 0) energy.brightness = spectrum[0][0] / kSide;
    for (int u = 1; u < kSide; ++u) {
      for (int v = 1; v < kSide; ++v) {
        energy.power[(u + v) % 2][channel][tables.band[u][v]] += square(spectrum[u][v]);
      }
    }
    for (int half = 0; half < 2; ++half) {
      for (int band = 0; band < NoiseProfile::kBands; ++band) {
        energy.power[half][channel][band] /= tables.count[half][band];
      }
    }
  }

  // Conversion to float can leave an end of the range a rounding error away.
  constexpr float kAtTheEnd = 1e-5F;
  int clipped = 0;
  int repeated = 0;
  for (int y = block.y; y < block.bottom(); ++y) {
    for (int channel = 0; channel < colour.channels(); ++channel) {
      const float* row = colour.at(channel, block.x, y);
      for (int i = 0; i < kSide; ++i)
        clipped += std::abs(std::abs(row[i] - 0.5F) - 0.5F) < kAtTheEnd;
    }
    const float* row = opponent.at(0, block.x, y);
    for (int i = 1; i < kSide; ++i) repeated += row[i] == row[i - 1];
  }
  energy.clipped = static_cast<float>(clipped) / (kSide * kSide * colour.channels());
  energy.repeated = static_cast<float>(repeated) / (kSide * (kSide - 1));
  energy.kurtosis = detail_kurtosis(opponent, block);
  return energy;
}

}  // namespace

std::vector<BlockEnergy> block_energies(const std::vector<Sample>& samples, Runner& runner) {
  std::vector<std::vector<BlockEnergy>> by_sample(samples.size());
  runner.for_each(static_cast<int>(samples.size()), [&](int n) {
    const Sample& sample = samples[n];
    const Rect area = sample.colour.rect();
    const View opponent = convert(sample.colour, kToOpponent, area, runner);
    for (const Rect block : split(area, kSide, kSide)) {
      if (block.width == kSide && block.height == kSide && sample.shows_all_of(block)) {
        by_sample[n].push_back(analyse(sample.colour, opponent, block));
      }
    }
  });
  std::vector<BlockEnergy> all;
  for (const auto& blocks : by_sample) all.insert(all.end(), blocks.begin(), blocks.end());
  return all;
}

}  // namespace planish
