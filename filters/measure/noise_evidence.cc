// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/noise_evidence.h"

#include <cmath>
#include <numbers>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/cell_statistics.h"
#include "filters/kernels/dense_layer.h"

namespace planish {
namespace {

constexpr int kBins = NoiseEvidence::kBins;
constexpr int kPerHead = NoiseEvidence::kPerHead;
constexpr int kChannels = NoiseEvidence::kChannels;
constexpr int kWeight = kPerHead - 1;

struct Bin {
  int head;
  std::array<float, 3> colour;
  // How quickly a cell's part in it falls off with brightness, and with hue and saturation.
  float luma_fall;
  float chroma_fall;
};

const std::vector<Bin>& bins() {
  static const std::vector<Bin> all = [] {
    std::vector<Bin> list = {{0, {}, 0, 0}};
    for (int n = 0; n < 8; ++n) list.push_back({1, {n / 7.0F, 0, 0}, 200, 0});
    for (const float luma : {0.15F, 0.45F, 0.75F}) {
      for (int hue = -1; hue < 6; ++hue) {
        const float saturation = hue < 0 ? 0 : 0.11F;
        const float angle = hue * std::numbers::pi_v<float> / 3;
        list.push_back(
            {2, {luma, saturation * std::cos(angle), saturation * std::sin(angle)}, 40, 300});
      }
    }
    return list;
  }();
  return all;
}

// A channel for each bin.
Image memberships(const View& statistics, Rect cells, Runner& runner) {
  const View means = statistics.select(CellStatistics::kMeans, 3);
  Image parts(cells, kBins);
  runner.for_each(kBins, [&](int n) {
    const auto part = [bin = bins()[n]](float luma, float warm, float green) {
      const float distance =
          bin.luma_fall * square(luma - bin.colour[0]) +
          bin.chroma_fall * (square(warm - bin.colour[1]) + square(green - bin.colour[2]));
      return quick_exp2(-std::min(distance, 30.0F));
    };
    parts.paste(pointwise(cells, runner, part, means.select(0), means.select(1), means.select(2)),
                n);
  });
  return parts;
}

// What a `cell` that has this `part` in bin `n` adds to it: its weighted reports, and its weight.
std::array<float, kPerHead> contribution(const View& reports, Rect cell, int n, float part) {
  const auto report = [&](int c) {
    return *reports.at(bins()[n].head * kPerHead + c, cell.x, cell.y);
  };
  const float weight = part * quick_exp2(std::clamp(report(kWeight), -12.0F, 12.0F));
  std::array<float, kPerHead> weighted{};
  for (int c = 0; c < kPerHead; ++c) weighted[c] = c == kWeight ? weight : weight * report(c);
  return weighted;
}

// From each head's weighted reports and weight, to their mean and the weight's logarithm.
Image as_news(const View& sums, Runner& runner) {
  static constexpr float kLeastWeight = 1.0F / (1 << 14);
  const Rect cells = sums.rect();
  Image news(cells, kChannels);
  runner.for_each(NoiseEvidence::kHeads, [&](int head) {
    const int first = head * kPerHead;
    const View weight = sums.select(first + kWeight);
    news.paste(pointwise(
                   cells, runner, [](float sum, float all) { return sum / (all + kLeastWeight); },
                   sums.select(first, kWeight), weight),
               first);
    news.paste(
        pointwise(
            cells, runner, [](float all) { return quick_log2(all + kLeastWeight) / 8; }, weight),
        first + kWeight);
  });
  return news;
}

}  // namespace

void NoiseEvidence::add(const View& statistics, const View& reports, const View& is_visible) {
  Runner runner;
  const Image parts = memberships(statistics, is_visible.rect(), runner);
  for (const Rect cell : split(is_visible.rect(), 1, 1)) {
    if (*is_visible.at(0, cell.x, cell.y) <= 0) continue;
    cells_ += 1;
    for (int n = 0; n < kBins; ++n) {
      const auto weighted = contribution(reports, cell, n, *parts.at(n, cell.x, cell.y));
      for (int c = 0; c < kPerHead; ++c) sums_[n][c] += weighted[c];
    }
  }
}

Image NoiseEvidence::news_for(const View& statistics, Rect cells, Runner& runner) const {
  std::vector<float> table(kBins * kChannels);
  for (int n = 0; n < kBins; ++n) {
    for (int c = 0; c < kPerHead; ++c) {
      table[n * kChannels + bins()[n].head * kPerHead + c] = sums_[n][c] / cells_;
    }
  }
  const std::array<float, kChannels> no_biases = {};
  return as_news(
      apply_layer({table, no_biases}, {memberships(statistics, cells, runner)}, cells, runner),
      runner);
}

Image NoiseEvidence::own_news(const View& statistics, const View& reports, Runner& runner) {
  const Image parts = memberships(statistics, reports.rect(), runner);
  Image sums(reports.rect(), kChannels, 0.0F);
  for (const Rect cell : split(reports.rect(), 1, 1)) {
    for (int n = 0; n < kBins; ++n) {
      const auto weighted = contribution(reports, cell, n, square(*parts.at(n, cell.x, cell.y)));
      for (int c = 0; c < kPerHead; ++c)
        *sums.at(bins()[n].head * kPerHead + c, cell.x, cell.y) += weighted[c];
    }
  }
  return as_news(sums, runner);
}

}  // namespace planish
