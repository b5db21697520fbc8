// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/superpixels.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "filters/effects/slic.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// Whether the pixels around one all belong to its superpixel.
bool is_inside(const Segmentation& cells, int x, int y) {
  const Rect around = Rect{x, y, 1, 1}.grown(1) & cells.labelled();
  for (int row = around.y; row < around.bottom(); ++row) {
    for (int column = around.x; column < around.right(); ++column) {
      if (cells.label(column, row) != cells.label(x, y)) return false;
    }
  }
  return true;
}

std::vector<Colour> mean_colours(const Segmentation& cells, const View& colours, float rim_weight) {
  std::vector<Colour> means(cells.superpixels().size());
  std::vector<float> weights(means.size());
  const Rect area = cells.labelled();
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const int label = cells.label(x, y);
      const float weight = rim_weight == 1 || is_inside(cells, x, y) ? 1 : rim_weight;
      weights[label] += weight;
      // A running mean, which is exact where all is one colour.
      for (int channel = 0; channel < colours.channels(); ++channel) {
        float& mean = means[label][channel];
        mean = mix(mean, *colours.at(channel, x, y), weight / weights[label]);
      }
    }
  }
  return means;
}

// The superpixels around one pixel of the reduced copy, for the full-size pixels in it to choose
// from. One that barely touches it is penalised, or borders would show that pixel's square.
class CandidateCells {
 public:
  CandidateCells(const Segmentation& cells, int x, int y) : cells_(cells), x_(x), y_(y) {
    const Rect area = cells.labelled();
    for (int i = 0; i < kAround; ++i) {
      const int label = cells.label(std::clamp(x + i % 3 - 1, area.x, area.right() - 1),
                                    std::clamp(y + i / 3 - 1, area.y, area.bottom() - 1));
      candidate_at_[i] =
          std::find(labels_.begin(), labels_.begin() + count_, label) - labels_.begin();
      if (candidate_at_[i] == count_) labels_[count_++] = label;
    }
  }

  /// `across` and `down` are measured from the reduced pixel's centre, in its units.
  int choose(float across, float down, const Colour& colour) const {
    constexpr float kFullSupport = 0.2F;
    constexpr float kLeastCost = 1e-6F;
    if (count_ == 1) return labels_[0];
    const std::array<float, 3> columns = spline(across);
    const std::array<float, 3> rows = spline(down);
    std::array<float, kAround> support = {};
    for (int i = 0; i < kAround; ++i) support[candidate_at_[i]] += columns[i % 3] * rows[i / 3];

    int best = labels_[0];
    float least = std::numeric_limits<float>::infinity();
    for (int i = 0; i < count_; ++i) {
      const float cost =
          (cells_.distance_to(labels_[i], double{across} + x_, double{down} + y_, colour) +
           kLeastCost) /
          std::min(support[i], kFullSupport);
      if (cost < least) best = labels_[i];
      least = std::min(cost, least);
    }
    return best;
  }

 private:
  static constexpr int kAround = 9;

  static std::array<float, 3> spline(float offset) {
    return {square(0.5F - offset) / 2, 0.75F - square(offset), square(0.5F + offset) / 2};
  }

  const Segmentation& cells_;
  int x_;
  int y_;
  int count_ = 0;
  std::array<int, kAround> labels_ = {};
  std::array<int, kAround> candidate_at_ = {};
};

// The labels of `features`, which is `scale` times as large as what was segmented, row by row.
std::vector<int> full_size_labels(const Segmentation& cells, const View& features, int scale,
                                  Runner& runner) {
  const Rect area = features.rect();
  const Rect coarse = area.cells(scale);
  std::vector<int> labels(area.pixels());
  runner.for_each(coarse.height, [&](int down) {
    const int row = coarse.y + down;
    for (int column = coarse.x; column < coarse.right(); ++column) {
      const CandidateCells candidates(cells, column, row);
      const Rect square = Rect{column, row, 1, 1}.scaled(scale) & area;
      for (int y = square.y; y < square.bottom(); ++y) {
        for (int x = square.x; x < square.right(); ++x) {
          labels[(y - area.y) * area.width + (x - area.x)] =
              scale == 1 ? cells.label(x, y)
                         : candidates.choose((x - column * scale + 0.5F) / scale - 0.5F,
                                             (y - row * scale + 0.5F) / scale - 0.5F,
                                             colour_at(features, x, y));
        }
      }
    }
  });
  return labels;
}

// The mean colours, and a last channel that is 1 where the next pixel is in another cell.
Stage painted_cells(GraphBuilder& graph, const Stage& features, float cell_size,
                    float compactness) {
  constexpr float kLargestCell = 12;
  // A reduced pixel on a cell's rim holds some of the next cell's colour.
  constexpr float kReducedRimWeight = 0.1F;
  const int level = levels_for(cell_size, kLargestCell);
  const Stage small_features = small_copy(graph, features, level);
  const Lattice lattice(small_features.bounds(), at_level(cell_size, level));
  const int reach = Segmentation::reach(lattice) + 2;
  const int colours = features.channels();

  return combine(
      {{features, 1}, {small_features, reach}, {small_copy(graph, graph.input(), level), reach}},
      colours + 1, [=](const std::vector<View>& inputs, Rect area, Runner& runner) {
        const Rect wide = inputs[0].rect();
        const Segmentation cells(inputs[1], lattice, compactness,
                                 inputs[1].around(wide.cells(1 << level), 1), runner);
        const std::vector<Colour> means =
            mean_colours(cells, inputs[2], level > 0 ? kReducedRimWeight : 1);
        const std::vector<int> labels = full_size_labels(cells, inputs[0], 1 << level, runner);

        Image result(area, colours + 1);
        runner.for_each_row(area, [&](int y) {
          for (int x = area.x; x < area.right(); ++x) {
            const int* label = &labels[(y - wide.y) * wide.width + (x - wide.x)];
            for (int channel = 0; channel < colours; ++channel) {
              *result.at(channel, x, y) = means[*label][channel];
            }
            const bool border = (x + 1 < wide.right() && label[1] != *label) ||
                                (y + 1 < wide.bottom() && label[wide.width] != *label);
            *result.at(colours, x, y) = border ? 1 : 0;
          }
        });
        return result;
      });
}

}  // namespace

Stage superpixels(GraphBuilder& graph, const Superpixels& options) {
  constexpr float kContrast = 0.12F;
  constexpr float kSmallestCell = 4;
  // Outlines widen with the cells, by a blur of this share of their size.
  constexpr float kOutlineBlur = 0.025F;
  constexpr float kLeastBlur = 0.5F;
  constexpr float kLeastSlope = 1.5F;

  const Canvas& canvas = graph.canvas();
  const Stage structure = graph.cached(
      converted(smoothed(graph, graph.input(),
                         {options.smoother, options.size * options.thousandth(canvas), kContrast}),
                kToPerceived));
  const float cell_size =
      std::max(options.is_in_pixels() ? std::min(options.size_pixels, canvas.long_side() / 2.0F)
                                      : canvas.long_side() / static_cast<float>(options.cells),
               kSmallestCell);
  const Stage cells = graph.cached(painted_cells(graph, structure, cell_size, options.compactness));

  const auto show = options.show;
  Stage ground =
      show == CellView::kOutlines ? graph.input() : channels_of(cells, 0, canvas.colours);
  if (show == CellView::kColours) return ground;

  const float blur = std::max(kOutlineBlur * cell_size, kLeastBlur);
  const float peak = 1 / (std::sqrt(2 * std::numbers::pi_v<float>) * blur);
  const float shade = options.outline_shade;
  return mapped(
      [=](float colour, float nearness) {
        // The outline's edge is at half the peak, and about a pixel wide.
        return mix(colour, shade,
                   saturate((nearness / peak - 0.5F) * std::max(blur, kLeastSlope) + 0.5F));
      },
      ground, blurred(graph, channels_of(cells, canvas.colours, 1), blur));
}

}  // namespace planish
