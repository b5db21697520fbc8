// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/banding.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {
namespace {

// The functions here find the banding of rows, which they cut into segments one cell long. For
// columns they get the picture transposed.

// Offsets are told from shading by comparing this many rows on each side.
constexpr int kRows = 10;
// A segment's offset is a mean over this many on each side.
constexpr int kSegments = 14;
// Judging how plain a segment is looks this many segments and rows further.
constexpr int kJudged = 4;
static_assert(kBandingReach >= kCell * (kSegments + kJudged + 2));

Rect transposed(Rect area) {
  return {area.y, area.x, area.height, area.width};
}

Image transposed(const View& image) {
  const Rect area = image.rect();
  Image result(transposed(area), image.channels());
  for (int c = 0; c < image.channels(); ++c) {
    for (int x = area.x; x < area.right(); ++x) {
      const float* from = image.at(c, x, area.y);
      float* to = result.row(c, x);
      for (int i = 0; i < area.height; ++i) to[i] = from[i * image.stride()];
    }
  }
  return result;
}

// The mean of each segment: x counts cells, and y rows.
Image segment_means(const View& image) {
  const Rect area = image.rect();
  const Rect cells = area.cells(kCell);
  Image means({cells.x, area.y, cells.width, area.height}, image.channels());
  for (int c = 0; c < image.channels(); ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int i = cells.x; i < cells.right(); ++i) {
        const Rect pixels = Rect{i * kCell, y, kCell, 1} & area;
        const float* from = image.at(c, pixels.x, y);
        *means.at(c, i, y) = std::accumulate(from, from + pixels.width, 0.0F) / pixels.width;
      }
    }
  }
  return means;
}

// From the deviations of brightness and colour for each cell, to each channel of each segment.
Image segment_deviations(const View& by_cell, Rect segments, int channels) {
  Image deviations(segments, channels);
  for (int c = 0; c < channels; ++c) {
    for (int y = segments.y; y < segments.bottom(); ++y) {
      const int from_centres = y - kCell / 2;
      const int above = floor_div(from_centres, kCell);
      const float share = (static_cast<float>(from_centres - above * kCell) + 0.5F) / kCell;
      for (int i = segments.x; i < segments.right(); ++i) {
        *deviations.at(c, i, y) = mix(by_cell.clamped(std::min(c, 1), i, above),
                                      by_cell.clamped(std::min(c, 1), i, above + 1), share);
      }
    }
  }
  return deviations;
}

// Each segment's height above a triangular mean of the rows around it. Rows that differ from it by
// `edge` times its deviation are beyond an edge, and have no weight.
Image heights(const View& means, const View& deviations, float edge, Rect area, Runner& runner) {
  const View all = means.window(area.moved(0, -kRows) | area.moved(0, kRows));
  const Image per_edge = pointwise(
      area, runner, [edge](float deviation) { return 1 / (edge * (deviation + kLeastNoise)); },
      deviations);
  Image result(area, means.channels());
  std::vector<float> totals(area.width);
  for (int c = 0; c < means.channels(); ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      float* __restrict sums = result.row(c, y);
      std::fill_n(sums, area.width, 0.0F);
      std::fill(totals.begin(), totals.end(), 0.0F);
      const float* own = all.row(c, y);
      const float* scale = per_edge.row(c, y);
      for (int n = -kRows; n <= kRows; ++n) {
        const float* other = all.row(c, y + n);
        const auto nearness = static_cast<float>(kRows + 1 - std::abs(n));
        for (int i = 0; i < area.width; ++i) {
          const float height = own[i] - other[i];
          const float weight = nearness * square(saturate(1 - square(height * scale[i])));
          sums[i] += weight * height;
          totals[i] += weight;
        }
      }
      for (int i = 0; i < area.width; ++i) sums[i] /= totals[i];
    }
  }
  return result;
}

// High where a segment's heights in brightness are those of its neighbours along the row, as they
// are where there is nothing but banding.
Image plainness(const View& luma, const View& deviation, Runner& runner) {
  // Chance differences, in the banding's own variance.
  constexpr float kLeastDifference = 0.05F;
  const Rect area = deviation.rect();
  const Image all = heights(luma, deviation, std::numeric_limits<float>::infinity(), area, runner);
  const View beside = all.window(area.grown(1));
  const Image differences = pointwise(
      area, runner,
      [](float own, float left, float right) {
        return (square(own - left) + square(own - right)) / 4;
      },
      all, beside.moved(1, 0), beside.moved(-1, 0));
  return pointwise(
      area, runner,
      [](float difference, float deviation) {
        const float variance = square(deviation);
        return square(variance / (difference + kLeastDifference * variance + square(kLeastNoise)));
      },
      gaussian(differences, (kJudged - 1) / 3.0F, area, runner), deviation);
}

// A triangular sum over the segments that exist.
Image sum_along_rows(const View& values, Rect area) {
  Image padded(area.moved(-kSegments, 0) | area.moved(kSegments, 0), values.channels(), 0.0F);
  padded.paste(values);
  Image sums(area, values.channels(), 0.0F);
  for (int c = 0; c < values.channels(); ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      float* __restrict to = sums.row(c, y);
      for (int n = -kSegments; n <= kSegments; ++n) {
        const float* from = padded.at(c, area.x + n, y);
        const auto nearness = static_cast<float>(kSegments + 1 - std::abs(n));
        for (int i = 0; i < area.width; ++i) to[i] += nearness * from[i];
      }
    }
  }
  return sums;
}

Image between_segments(const View& by_segment, Rect area) {
  const View padded = by_segment.window(by_segment.rect().grown(1));
  Image pixels(area, by_segment.channels());
  for (int c = 0; c < pixels.channels(); ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      const float* from = padded.row(c, y);
      float* to = pixels.row(c, y);
      for (int i = 0; i < area.width; ++i) {
        const int along = area.x + i - kCell / 2 - padded.rect().x * kCell;
        to[i] = mix(from[along / kCell], from[along / kCell + 1], (along % kCell + 0.5F) / kCell);
      }
    }
  }
  return pixels;
}

// In opponent colours. `by_cell` has the banding's deviations in brightness and in colour.
Image row_offsets(const View& picture, const View& by_cell, Rect area, Runner& runner) {
  // In standard deviations.
  constexpr float kEdge = 10;
  constexpr float kLargest = 4;

  const Image rgb_means = segment_means(picture);
  const View means = convert(rgb_means, kToOpponent, rgb_means.rect(), runner);
  const Rect all = means.rect();
  const Rect judged = Rect{all.x, area.y - kJudged, all.width, area.height + 2 * kJudged} & all;
  const Rect rows = {all.x, area.y, all.width, area.height};
  const Image deviations = segment_deviations(by_cell, judged, picture.channels());
  const Image weights = plainness(means.select(0), deviations.select(0), runner);
  const Image weighted = pointwise(rows, runner, std::multiplies(),
                                   heights(means, deviations, kEdge, rows, runner), weights);
  const Image offsets = pointwise(
      rows, runner,
      [](float sum, float total, float deviation) {
        return std::clamp(sum / (total + kLeastNoise), -kLargest * deviation, kLargest * deviation);
      },
      sum_along_rows(weighted, rows), sum_along_rows(weights, rows), deviations);
  return between_segments(offsets, area);
}

// What row_offsets() reads for `area`.
Rect read_for(Rect area) {
  const int rows = kRows + kJudged;
  return area.moved(-kBandingReach, -rows) | area.moved(kBandingReach, rows);
}

}  // namespace

bool has_banding(const NoiseMap& noise) {
  return !is_zero(noise.banding());
}

View opponent_without_banding(const View& picture, const NoiseMap& noise, Rect area,
                              Runner& runner) {
  View opponent = convert(picture, kToOpponent, area, runner);
  if (!has_banding(noise)) return opponent;
  constexpr int kStrip = 96;
  Image result(area, opponent.channels());
  result.paste(opponent);
  const auto reaches = [](const View& deviations, Rect strip) {
    return !is_zero(deviations.window(strip.grown(kCell / 2).cells(kCell) & deviations.rect()));
  };
  const auto subtract = [&](const View& offsets) {
    result.paste(pointwise(offsets.rect(), runner, std::minus(), result, offsets));
  };

  const View in_rows = noise.banding().select(0, 2);
  runner.for_each_tile(area, area.width, kStrip, [&](Rect strip) {
    if (!reaches(in_rows, strip)) return;
    subtract(row_offsets(picture.window(read_for(strip) & picture.rect()), in_rows, strip, runner));
  });
  const Image in_columns = transposed(noise.banding().select(2, 2));
  runner.for_each_tile(transposed(area), area.height, kStrip, [&](Rect strip) {
    if (!reaches(in_columns, strip)) return;
    const Image turned = transposed(picture.window(transposed(read_for(strip)) & picture.rect()));
    subtract(transposed(row_offsets(turned, in_columns, strip, runner)));
  });
  return result;
}

}  // namespace planish
