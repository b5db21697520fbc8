// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/blend.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"

namespace planish::score {
namespace {

int mirrored(int position, int length) {
  const int folded = position % (2 * length);
  return folded < length ? folded : 2 * length - 1 - folded;
}

// One channel of `picture` over `area`, row by row.
std::vector<float> spread_over(Rect area, const View& picture, int channel) {
  std::vector<float> values;
  for (int y = 0; y < area.height; ++y) {
    const float* row = picture.row(channel, mirrored(y, picture.rect().height));
    for (int x = 0; x < area.width; ++x) values.push_back(row[mirrored(x, picture.rect().width)]);
  }
  return values;
}

// Gives each value the one of the same rank in `model`; equal values stay equal.
void match_histogram(std::vector<float>& values, std::vector<float> model) {
  std::vector<float> ranked = values;
  std::sort(ranked.begin(), ranked.end());
  std::sort(model.begin(), model.end());
  for (float& value : values) {
    const auto [first, last] = std::equal_range(ranked.begin(), ranked.end(), value);
    value = model[(first - ranked.begin()) + (last - first) / 2];
  }
}

}  // namespace

Image blend(const View& artwork, const View& texture, float share, Match match) {
  Runner runner;
  const Rect area = artwork.rect();
  const View grain = artwork.channels() == 1 ? luma(texture, texture.rect(), runner) : texture;
  Image result(area, artwork.channels());
  for (int channel = 0; channel < artwork.channels(); ++channel) {
    const std::vector<float> flat = spread_over(area, artwork, channel);
    std::vector<float> values = spread_over(area, grain, channel % grain.channels());
    const auto mean = static_cast<float>(std::accumulate(values.begin(), values.end(), 0.0) /
                                         static_cast<double>(values.size()));
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = mix(values[i], flat[i], share);
      if (match == Match::kLevels) values[i] = saturate((values[i] - (1 - share) * mean) / share);
    }
    if (match == Match::kHistogram) match_histogram(values, flat);
    for (int y = 0; y < area.height; ++y) {
      std::copy_n(&values[y * area.width], area.width, result.row(channel, y));
    }
  }
  return result;
}

}  // namespace planish::score
