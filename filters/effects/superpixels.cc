// SLIC on the smoothed picture, so that texture does not tear the cells. They are found in a copy
// where each is about ten pixels wide, and their borders are then redrawn at full size.
#include "filters/effects/superpixels.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "filters/effects/proportion.h"
#include "filters/effects/slic.h"
#include "filters/effects/stages.h"
#include "filters/smoothers/colour_stages.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

enum class Show { kColours, kOutlines, kBoth };

Controls controls() {
  return Controls(
      {smoother_parameter(Smoother::kRemoveTexture),
       {.name = "show",
        .label = N_("Show"),
        .tooltip = N_("Fill each cell with its mean colour, or draw its outline on the image"),
        .kind = Kind::kChoice,
        .choices = {{"colours", N_("Mean colours")},
                    {"outlines", N_("Outlines")},
                    {"both", N_("Colours and outlines")}}},
       {.name = "cells",
        .label = N_("Cells across"),
        .tooltip = N_("How many cells fit along the image's longer side, as far as each can be "
                      "four pixels wide"),
        .kind = Kind::kInteger,
        .initial = 40,
        .range = {2, 1000},
        .slider = {8, 200},
        .gamma = 2},
       {.name = "compactness",
        .label = N_("Regularity"),
        .tooltip = N_("Low values follow faint edges; high ones make even, rounded cells"),
        .initial = 0.05,
        .range = {0.008, 1},
        .slider = {0.008, 0.5},
        .gamma = 2,
        .digits = 3},
       {.name = "size",
        .label = N_("Texture size"),
        .tooltip = N_("Cells ignore patterns up to this size, in thousandths of the image's "
                      "longer side"),
        .initial = 8,
        .range = {1, 100},
        .slider = {1, 40},
        .digits = 1},
       {.name = "outline-shade",
        .label = N_("Outline shade"),
        .tooltip = N_("From black to white"),
        .range = {0, 1},
        .when = {{"show", {static_cast<int>(Show::kOutlines), static_cast<int>(Show::kBoth)}}}}},
      {{"stained-glass", N_("Stained glass"), "show=both cells=28 compactness=0.12"}});
}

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
// from. One that is only just among them is held back, or borders would show that pixel's square.
class Rivals {
 public:
  Rivals(const Segmentation& cells, int x, int y) : cells_(cells), x_(x), y_(y) {
    const Rect area = cells.labelled();
    for (int i = 0; i < kAround; ++i) {
      const int label = cells.label(std::clamp(x + i % 3 - 1, area.x, area.right() - 1),
                                    std::clamp(y + i / 3 - 1, area.y, area.bottom() - 1));
      rival_at_[i] = std::find(labels_.begin(), labels_.begin() + count_, label) - labels_.begin();
      if (rival_at_[i] == count_) labels_[count_++] = label;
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
    for (int i = 0; i < kAround; ++i) support[rival_at_[i]] += columns[i % 3] * rows[i / 3];

    int best = labels_[0];
    float least = std::numeric_limits<float>::infinity();
    for (int i = 0; i < count_; ++i) {
      const float cost =
          (cells_.misfit(labels_[i], double{across} + x_, double{down} + y_, colour) + kLeastCost) /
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
  std::array<int, kAround> rival_at_ = {};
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
      const Rivals rivals(cells, column, row);
      const Rect square = Rect{column, row, 1, 1}.scaled(scale) & area;
      for (int y = square.y; y < square.bottom(); ++y) {
        for (int x = square.x; x < square.right(); ++x) {
          labels[(y - area.y) * area.width + (x - area.x)] =
              scale == 1 ? cells.label(x, y)
                         : rivals.choose((x - column * scale + 0.5F) / scale - 0.5F,
                                         (y - row * scale + 0.5F) / scale - 0.5F,
                                         colour_at(features, x, y));
        }
      }
    }
  });
  return labels;
}

// The mean colours, and a last channel that is 1 where the next pixel is in another cell.
Stage painted_cells(Scene& scene, const Stage& features, float cell_size, float compactness) {
  constexpr float kLargestCell = 12;
  // A reduced pixel on a cell's rim holds some of the next cell's colour.
  constexpr float kReducedRimWeight = 0.1F;
  const int level = levels_for(cell_size, kLargestCell);
  const Stage small_features = small_copy(scene, features, level);
  const Lattice lattice(small_features.bounds(), at_level(cell_size, level));
  const int reach = Segmentation::reach(lattice) + 2;
  const int colours = features.channels();

  return combine(
      {{features, 1}, {small_features, reach}, {small_copy(scene, scene.input(), level), reach}},
      colours + 1, Recipe("superpixels", {cell_size, compactness}),
      [=](const std::vector<View>& inputs, Rect area, Runner& runner) {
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

Stage channels_of(const Stage& stage, int first, int count) {
  return derive({stage}, count, Recipe::of("channels", std::array{first, count}),
                [=](const View& image, Rect, Runner&) { return image.select(first, count); });
}

Stage build(Scene& scene, const Settings& settings) {
  constexpr float kContrast = 0.12F;
  constexpr float kSmallestCell = 4;
  // Outlines widen with the cells, by a blur of this share of their size.
  constexpr float kOutlineBlur = 0.025F;
  constexpr float kLeastBlur = 0.5F;
  constexpr float kLeastSlope = 1.5F;

  const Canvas& canvas = scene.canvas();
  const Stage structure =
      scene.keep(converted(smoothed(scene, scene.input(),
                                    {settings.choice<Smoother>(kSmoother),
                                     settings.real("size") * thousandth(canvas), kContrast}),
                           kToPerceived));
  const float cell_size = std::max(canvas.long_side() / settings.real("cells"), kSmallestCell);
  const Stage cells =
      scene.keep(painted_cells(scene, structure, cell_size, settings.real("compactness")));

  const auto show = settings.choice<Show>("show");
  Stage ground = show == Show::kOutlines ? scene.input() : channels_of(cells, 0, canvas.colours);
  if (show == Show::kColours) return ground;

  const float blur = std::max(kOutlineBlur * cell_size, kLeastBlur);
  const float peak = 1 / (std::sqrt(2 * std::numbers::pi_v<float>) * blur);
  const float shade = settings.real("outline-shade");
  return mapped(
      Recipe("outlines", {shade}),
      [=](float colour, float nearness) {
        // The outline's edge is at half the peak, and about a pixel wide.
        return mix(colour, shade,
                   saturate((nearness / peak - 0.5F) * std::max(blur, kLeastSlope) + 0.5F));
      },
      ground, blurred(scene, channels_of(cells, canvas.colours, 1), blur));
}

}  // namespace

const Filter& superpixels_filter() {
  static const Filter filter = {
      .name = "superpixels",
      .title = N_("Superpixels"),
      .description = N_("Cut the image into cells that follow its shapes and not its texture, "
                        "with SLIC after edge-preserving smoothing"),
      .controls = controls(),
      .build = build};
  return filter;
}

}  // namespace planish
