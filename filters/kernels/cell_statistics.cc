// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/cell_statistics.h"

#include <array>
#include <cmath>
#include <numbers>

#include "filters/image/colour.h"
#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/cell_statistics.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

constexpr int kRegions = CellStatistics::kRegions;
constexpr int kHalf = kCell / 2;
// A twentieth of an 8-bit level, squared.
constexpr float kLeastPower = 4e-8F;

// One channel of a cell in each lane.
using Square = Floats[kCell][kCell];

struct Tables {
  Tables() {
    constexpr std::array<float, 5> kRingEnds = {2.5F, 4.3F, 7.1F, 11.1F, 15.2F};
    constexpr int kFirstFineRing = 2;
    constexpr int kLastLow = 3;
    for (int v = 0; v < kCell; ++v) {
      for (int x = 0; x < kHalf; ++x) {
        basis[v][x] = static_cast<float>(std::sqrt((v == 0 ? 1.0 : 2.0) / kCell) *
                                         std::cos(std::numbers::pi * (x + 0.5) * v / kCell));
      }
      for (int u = v == 0 ? 1 : 0; u < kCell; ++u) {
        const auto ring = std::upper_bound(kRingEnds.begin(), kRingEnds.end(), std::hypot(u, v)) -
                          kRingEnds.begin();
        const int on_axis = (u == 0 ? 6 : 8) + (u + v > kLastLow ? 1 : 0);
        regions[u > 0 && v > 0 ? ring : on_axis].push_back({v, u});
        if (u > 0 && v > 0 && ring >= kFirstFineRing) fine.push_back({v, u});
      }
    }
  }

  using Region = std::vector<std::array<int, 2>>;

  // The other half of each row mirrors this one, with the sign changed in odd rows.
  float basis[kCell][kHalf];
  std::array<Region, kRegions> regions;
  Region fine;
};

// From the pixels of kLanes cells side by side, to one vector for each position in a cell.
HWY_INLINE void load_cell_rows(const float* from, Floats (&to)[kCell]) {
  float phases[4][4 * kLanes];
  for (int i = 0; i < 4; ++i) {
    Floats v[4];
    hn::LoadInterleaved4(FloatTag(), from + 4 * i * kLanes, v[0], v[1], v[2], v[3]);
    for (int phase = 0; phase < 4; ++phase) store(v[phase], phases[phase] + i * kLanes);
  }
  for (int phase = 0; phase < 4; ++phase) {
    hn::LoadInterleaved4(FloatTag(), phases[phase], to[phase], to[phase + 4], to[phase + 8],
                         to[phase + 12]);
  }
}

// In place, on values that are `step` apart.
HWY_INLINE void dct(const Tables& tables, Floats* line, int step) {
  Floats folded[2][kHalf];
  HWY_UNROLL(8)
  for (int x = 0; x < kHalf; ++x) {
    folded[0][x] = line[x * step] + line[(kCell - 1 - x) * step];
    folded[1][x] = line[x * step] - line[(kCell - 1 - x) * step];
  }
  HWY_UNROLL(16)
  for (int u = 0; u < kCell; ++u) {
    Floats sum = splat(0);
    HWY_UNROLL(8)
    for (int x = 0; x < kHalf; ++x) {
      sum = hn::MulAdd(folded[u % 2][x], splat(tables.basis[u][x]), sum);
    }
    line[u * step] = sum;
  }
}

// The mean of `term(v, u)`, in two sums that need not wait for each other.
template <class Term>
HWY_INLINE Floats mean_over(const Tables::Region& region, Term term) {
  Floats even = splat(0), odd = splat(0);
  for (std::size_t n = 1; n < region.size(); n += 2) {
    even += term(region[n - 1][0], region[n - 1][1]);
    odd += term(region[n][0], region[n][1]);
  }
  if (region.size() % 2 == 1) even += term(region.back()[0], region.back()[1]);
  return (even + odd) / splat(static_cast<float>(region.size()));
}

HWY_INLINE Floats mean_product(const Square& a, const Square& b, const Tables::Region& region) {
  return mean_over(region, [&](int v, int u) HWY_ATTR { return a[v][u] * b[v][u]; });
}

// Loads the cells as opponent colours, and counts their clipped values.
HWY_INLINE void load_cells(const View& pixels, Square (&cells)[3], Floats* statistics) {
  const int channels = pixels.channels();
  Floats clipped[2] = {splat(0), splat(0)};
  for (int y = 0; y < kCell; ++y) {
    for (int c = 0; c < channels; ++c) {
      load_cell_rows(pixels.row(c, pixels.rect().y + y), cells[c][y]);
    }
    for (int x = 0; x < kCell; ++x) {
      Floats rgb[3];
      for (int c = 0; c < 3; ++c) {
        rgb[c] = cells[c % channels][y][x];
        for (int end = 0; end < 2; ++end) {
          const auto is_at_end = hn::Abs(rgb[c] - splat(end)) < splat(kClippingTolerance);
          clipped[end] += hn::IfThenElseZero(is_at_end, splat(1));
        }
      }
      for (int c = 0; c < 3; ++c) {
        const auto& weights = kToOpponent[c];
        cells[c][y][x] =
            hn::MulAdd(rgb[0], splat(weights[0]),
                       hn::MulAdd(rgb[1], splat(weights[1]), rgb[2] * splat(weights[2])));
      }
    }
  }
  for (int end = 0; end < 2; ++end) {
    statistics[CellStatistics::kClipped + end] = hn::Sqrt(clipped[end] / splat(3 * kCell * kCell));
  }
}

HWY_INLINE void measure_steps(const Square& luma, Floats* statistics) {
  Floats* powers = statistics + CellStatistics::kSteps;
  std::fill_n(powers, 4, splat(0));
  Floats magnitude = splat(0);
  for (int y = 0; y < kCell; y += 2) {
    for (int x = 0; x < kCell; x += 2) {
      const Floats falling = luma[y][x] - luma[y + 1][x + 1];
      const Floats rising = luma[y][x + 1] - luma[y + 1][x];
      const Floats power = hn::MulAdd(falling, falling, rising * rising) * splat(0.25F);
      powers[2 * (y / kHalf) + x / kHalf] += power * splat(4.0F / (kHalf * kHalf));
      magnitude += hn::Sqrt(power) * splat(1.0F / (kHalf * kHalf));
    }
  }
  powers[4] = magnitude * magnitude;
}

HWY_INLINE void measure_spectra(const Tables& tables, const Square (&spectra)[3],
                                Floats* statistics) {
  Floats fine[3];
  for (int c = 0; c < 3; ++c) {
    for (int region = 0; region < kRegions; ++region) {
      statistics[CellStatistics::kPowers + c * kRegions + region] =
          mean_product(spectra[c], spectra[c], tables.regions[region]);
    }
    fine[c] = hn::Sqrt(mean_product(spectra[c], spectra[c], tables.fine) + splat(kLeastPower));
    statistics[CellStatistics::kMeans + c] =
        hn::Clamp(spectra[c][0][0] / splat(kCell), splat(-1), splat(2));
  }
  for (int region = 0; region < kRegions; ++region) {
    const Floats magnitude = mean_over(
        tables.regions[region], [&](int v, int u) HWY_ATTR { return hn::Abs(spectra[0][v][u]); });
    statistics[CellStatistics::kMagnitudes + region] = magnitude * magnitude;
  }
  Floats* correlation = statistics + CellStatistics::kCorrelations;
  for (int a = 0; a < 3; ++a) {
    for (int b = a + 1; b < 3; ++b) {
      *correlation++ = mean_product(spectra[a], spectra[b], tables.fine) / (fine[a] * fine[b]);
    }
  }
}

// The pixel that stands in for `position`, in a picture that spans `first` to `end`: an overhanging
// cell is moved back, and a picture smaller than a cell is repeated.
int moved_inside(int position, int first, int end) {
  const int start = floor_div(position, kCell) * kCell;
  const int moved = std::max(std::min(start, end - kCell), first) + position - start;
  return moved < end ? moved : first + (moved - first) % (end - first);
}

View whole_cells(const View& image, Rect pixels) {
  const Rect known = image.rect();
  if (known.contains(pixels)) return image.window(pixels);
  const int unmoved = std::max(floor_div(known.right(), kCell) * kCell, pixels.x);
  const int end = round_up(known.right(), kCell);
  Image copy(pixels, image.channels(), 0.0F);
  for (int c = 0; c < image.channels(); ++c) {
    for (int y = pixels.y; y < pixels.bottom(); ++y) {
      const int row = moved_inside(y, known.y, known.bottom());
      std::copy_n(image.at(c, pixels.x, row), std::min(unmoved - pixels.x, pixels.width),
                  copy.row(c, y));
      for (int x = unmoved; x < std::min(end, pixels.right()); ++x) {
        *copy.at(c, x, y) = *image.at(c, moved_inside(x, known.x, known.right()), row);
      }
    }
  }
  return copy;
}

void cell_statistics_row(const View& image, Rect cells, Image& result) {
  static const Tables tables;
  const int row = cells.y;
  for (int column = cells.x; column < cells.right(); column += kLanes) {
    Square squares[3];
    Floats statistics[CellStatistics::kCount];
    load_cells(whole_cells(image, Rect{column, row, kLanes, 1}.scaled(kCell)), squares, statistics);
    measure_steps(squares[0], statistics);
    for (Square& square : squares) {
      Floats* values = &square[0][0];
      for (int y = 0; y < kCell; ++y) dct(tables, values + y * kCell, 1);
      for (int x = 0; x < kCell; ++x) dct(tables, values + x, kCell);
    }
    measure_spectra(tables, squares, statistics);
    for (int i = 0; i < CellStatistics::kCount; ++i) {
      store(statistics[i], result.at(i, column, row));
    }
  }

  for (int i = 0; i < CellStatistics::kMeans; ++i) {
    if (i >= CellStatistics::kCorrelations && i < CellStatistics::kSteps) continue;
    float* powers = result.at(i, cells.x, row);
    // Scaled to be near 0 for typical pictures.
    for (int x = 0; x < cells.width; ++x) {
      powers[x] = quick_log2(powers[x] + kLeastPower) / 8 + 1.75F;
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(cell_statistics_row);

Rect pixels_of_cells(Rect cells, Rect bounds) {
  const Rect inside = cells.scaled(kCell) & bounds;
  return Rect::between(std::min(inside.x, inside.right() - kCell),
                       std::min(inside.y, inside.bottom() - kCell), inside.right(),
                       inside.bottom()) &
         bounds;
}

Image cell_statistics(const View& image, Rect cells, Runner& runner) {
  Image result(cells, CellStatistics::kCount);
  runner.for_each_tile(cells, 2 * kMaxLanes, 1, [&](Rect row) {
    HWY_DYNAMIC_DISPATCH(cell_statistics_row)(image, row, result);
  });
  return result;
}

}  // namespace planish
#endif
