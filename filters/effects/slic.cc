// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/slic.h"

#include <cmath>
#include <limits>
#include <span>

#include "filters/image/pointwise.h"

namespace planish {
namespace {

constexpr int kIterations = 4;

// Margins in cells. A superpixel is three cells wide, so to know all of those that touch a place
// takes two cells more on each side, and so does each iteration.
constexpr int kSuperpixelMargin = 2;
constexpr int kAbsorbingMargin = 1;
constexpr int kLastMargin = kSuperpixelMargin + kAbsorbingMargin + kSuperpixelMargin;
constexpr int kSeedMargin = kLastMargin + kIterations * kSuperpixelMargin + 1;

constexpr std::array<std::array<int, 2>, 4> kSides = {{{-1, 0}, {1, 0}, {0, -1}, {0, 1}}};

int parts_of(int length, float size) {
  return std::clamp(static_cast<int>(std::lround(length / double{size})), 1, length);
}

}  // namespace

Lattice::Lattice(Rect bounds, float size)
    : bounds_(bounds),
      size_(size),
      columns_(parts_of(std::max(bounds.width, 1), size)),
      rows_(parts_of(std::max(bounds.height, 1), size)) {}

Rect Lattice::cells_around(Rect area, int margin) const {
  const auto column = [&](std::int64_t x) -> int {
    return ((x - bounds_.x + 1) * columns_ - 1) / bounds_.width;
  };
  const auto row = [&](std::int64_t y) -> int {
    return ((y - bounds_.y + 1) * rows_ - 1) / bounds_.height;
  };
  const Rect cells = Rect::between(column(area.x), row(area.y), column(area.right() - 1) + 1,
                                   row(area.bottom() - 1) + 1);
  return cells.grown(margin) & Rect{0, 0, columns_, rows_};
}

Rect Lattice::pixels_of(Rect cells) const {
  const auto left = [&](std::int64_t column) -> int { return column * bounds_.width / columns_; };
  const auto top = [&](std::int64_t row) -> int { return row * bounds_.height / rows_; };
  return Rect::between(left(cells.x), top(cells.y), left(cells.right()), top(cells.bottom()))
             .moved(bounds_.x, bounds_.y) &
         bounds_;
}

Colour colour_at(const View& image, int x, int y) {
  if (image.channels() == 1) return {*image.at(0, x, y)};
  return {*image.at(0, x, y), *image.at(1, x, y), *image.at(2, x, y)};
}

float squared_distance(const Colour& a, const Colour& b) {
  return square(a[0] - b[0]) + square(a[1] - b[1]) + square(a[2] - b[2]);
}

Segmentation::Segmentation(const View& features, const Lattice& lattice, float compactness,
                           Rect area, Runner& runner)
    : lattice_(lattice),
      distance_weight_(square(compactness / lattice.size())),
      cells_(lattice.cells_around(area, kSeedMargin)),
      pixels_(lattice.pixels_of(cells_)),
      labelled_(lattice.pixels_of(lattice.cells_around(area, kSuperpixelMargin))),
      labels_(pixels_.pixels()),
      superpixels_(cells_.pixels()) {
  assert(features.rect().contains(pixels_));
  runner.for_each_row(cells_, [&](int row) {
    for (int column = cells_.x; column < cells_.right(); ++column) {
      const Rect cell = lattice.pixels_of({column, row, 1, 1});
      for (int y = cell.y; y < cell.bottom(); ++y) {
        std::fill_n(&labels_[index(cell.x, y)], cell.width, label_of_cell(column, row));
      }
    }
  });

  move_centres(features, pixels_);
  // Staggered rows make a honeycomb where the picture is flat, which looks less like a grid.
  for (int i = 0; i < std::ssize(superpixels_); ++i) {
    superpixels_[i].x += ((cells_.y + i / cells_.width) % 2 == 0 ? -1 : 1) * lattice.size() / 4;
  }

  Rect assigned;
  for (int left = kIterations; left >= 0; --left) {
    if (!assigned.empty()) move_centres(features, lattice.pixels_of(assigned));
    assigned = lattice.cells_around(area, kLastMargin + left * kSuperpixelMargin);
    runner.for_each(assigned.height, [&](int row) {
      for (int column = assigned.x; column < assigned.right(); ++column) {
        assign(features, {column, assigned.y + row, 1, 1});
      }
    });
  }
  const Rect settled = lattice.pixels_of(assigned);
  absorb(remove_fragments(settled), features, settled);
}

int Segmentation::reach(const Lattice& lattice) {
  // Stretching the cells to fit the picture adds less than one in all, and rounding another.
  constexpr int kSlack = 3;
  return static_cast<int>(std::ceil((kSeedMargin + kSlack) * lattice.size()));
}

float Segmentation::distance_to(int label, double x, double y, const Colour& colour) const {
  const Superpixel& centre = superpixels_[label];
  return squared_distance(colour, centre.colour) +
         distance_weight_ * (square(x - centre.x) + square(y - centre.y));
}

void Segmentation::assign(const View& features, Rect cell) {
  constexpr int kRun = 4;
  const Rect candidates = cell.grown(1) & cells_;
  const Rect area = lattice_.pixels_of(cell);
  // A short run of pixels at a time, which the compiler makes one vector.
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); x += kRun) {
      std::array<Colour, kRun> colours;
      for (int i = 0; i < kRun; ++i) {
        colours[i] = colour_at(features, std::min(x + i, area.right() - 1), y);
      }
      std::array<float, kRun> least;
      least.fill(std::numeric_limits<float>::infinity());
      std::array<int, kRun> best;
      best.fill(label_of_cell(cell.x, cell.y));
      for (int row = candidates.y; row < candidates.bottom(); ++row) {
        for (int column = candidates.x; column < candidates.right(); ++column) {
          const int label = label_of_cell(column, row);
          const Superpixel& centre = superpixels_[label];
          const auto across = static_cast<float>(x - centre.x);
          const float down = square(y - centre.y);
#pragma GCC unroll 1
          for (int i = 0; i < kRun; ++i) {
            const float cost = squared_distance(colours[i], centre.colour) +
                               distance_weight_ * (square(across + i) + down);
            best[i] = cost < least[i] ? label : best[i];
            least[i] = std::min(cost, least[i]);
          }
        }
      }
      std::copy_n(best.begin(), std::min(kRun, area.right() - x), &labels_[index(x, y)]);
    }
  }
}

// In reading order, so that a superpixel's sums are the same whichever area it is part of.
void Segmentation::move_centres(const View& features, Rect area) {
  std::vector<Superpixel> sums(superpixels_.size());
  std::vector<int> counts(superpixels_.size());
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      Superpixel& sum = sums[label(x, y)];
      ++counts[label(x, y)];
      sum.x += x;
      sum.y += y;
      for (int channel = 0; channel < features.channels(); ++channel) {
        sum.colour[channel] += *features.at(channel, x, y);
      }
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (counts[i] == 0) continue;
    superpixels_[i] = {sums[i].x / counts[i], sums[i].y / counts[i], sums[i].colour};
    for (float& value : superpixels_[i].colour) value /= counts[i];
  }
}

// Finds the pixels outside the largest connected piece of their superpixel, and complements their
// labels to mark them.
std::vector<Segmentation::Pixel> Segmentation::remove_fragments(Rect area) {
  struct Piece {
    std::size_t first = 0;
    std::size_t size = 0;
  };
  std::vector<Pixel> found;
  found.reserve(area.pixels());
  std::vector<Piece> largest(superpixels_.size());
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const int own = label(x, y);
      if (own < 0) continue;
      const auto visit = [&](int to_x, int to_y) {
        if (!area.contains(to_x, to_y) || label(to_x, to_y) != own) return;
        labels_[index(to_x, to_y)] = ~own;
        found.push_back({to_x, to_y});
      };
      const std::size_t first = found.size();
      visit(x, y);
      for (std::size_t i = first; i < found.size(); ++i) {
        for (const auto [dx, dy] : kSides) visit(found[i].x + dx, found[i].y + dy);
      }
      if (found.size() - first > largest[own].size) largest[own] = {first, found.size() - first};
    }
  }
  for (int own = 0; own < std::ssize(largest); ++own) {
    for (const Pixel pixel : std::span(found).subspan(largest[own].first, largest[own].size)) {
      labels_[index(pixel.x, pixel.y)] = own;
    }
  }
  std::erase_if(found, [&](Pixel pixel) { return label(pixel.x, pixel.y) >= 0; });
  return found;
}

// The superpixels around marked pixels grow over them, a pixel a round, for less than a cell.
void Segmentation::absorb(std::vector<Pixel> strays, const View& features, Rect area) {
  const auto best_neighbour = [&](Pixel pixel) {
    const Rect allowed = lattice_.cells_around({pixel.x, pixel.y, 1, 1}, 1);
    int best = label(pixel.x, pixel.y);
    float least = std::numeric_limits<float>::infinity();
    for (const auto [dx, dy] : kSides) {
      if (!area.contains(pixel.x + dx, pixel.y + dy)) continue;
      const int other = label(pixel.x + dx, pixel.y + dy);
      if (other < 0 ||
          !allowed.contains(cells_.x + other % cells_.width, cells_.y + other / cells_.width)) {
        continue;
      }
      const float cost =
          distance_to(other, pixel.x, pixel.y, colour_at(features, pixel.x, pixel.y));
      if (cost < least) best = other;
      least = std::min(cost, least);
    }
    return best;
  };

  // No cell that has a neighbour is narrower than this share of the usual size.
  constexpr float kNarrowestCell = 0.75F;
  std::vector<int> choices;
  for (int round = 1; round <= kNarrowestCell * lattice_.size(); ++round) {
    choices.resize(strays.size());
    std::transform(strays.begin(), strays.end(), choices.begin(), best_neighbour);
    for (std::size_t i = 0; i < strays.size(); ++i) {
      labels_[index(strays[i].x, strays[i].y)] = choices[i];
    }
    std::erase_if(strays, [&](Pixel pixel) { return label(pixel.x, pixel.y) >= 0; });
  }
  for (const Pixel pixel : strays) labels_[index(pixel.x, pixel.y)] = ~label(pixel.x, pixel.y);
}

}  // namespace planish
