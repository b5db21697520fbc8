// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/patch_groups.h"

#include <cstring>
#include <limits>
#include <numeric>

#include "filters/image/memory.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/patch_groups.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/least_keys-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// Non-negative floats sort as their bits do. A key is a distance with an index in its lowest bits,
// so that minimum and maximum alone keep a sorted list in each lane.
constexpr int kIndexMask = (1 << 10) - 1;

HWY_INLINE Ints make_key(Floats distance, int index) {
  return hn::Or(hn::AndNot(hn::Set(IntTag(), kIndexMask), hn::BitCast(IntTag(), distance)),
                hn::Set(IntTag(), index));
}

HWY_INLINE Ints no_key() {
  return hn::Set(IntTag(), std::numeric_limits<std::int32_t>::max());
}

// The guide with its columns sorted by their remainder modulo the step, so that one load takes the
// same pixel from a row of reference patches.
class SortedColumns {
 public:
  SortedColumns(const View& guide, Rect pixels, int step)
      : step_(step),
        phase_width_(round_up(ceil_div(pixels.width, step) + kMaxLanes, kMaxLanes)),
        sorted_({0, pixels.y, phase_width_ * step, pixels.height}, guide.channels(), 0.0F) {
    const View input = guide.window(pixels);
    for (int channel = 0; channel < guide.channels(); ++channel) {
      for (int y = pixels.y; y < pixels.bottom(); ++y) {
        const float* from = input.row(channel, y);
        if (step == 4) {
          sort_in_fours(from, pixels.width, sorted_.row(channel, y));
          continue;
        }
        for (int phase = 0; phase < step; ++phase) {
          float* to = sorted_.at(channel, column(phase), y);
          for (int x = phase; x < pixels.width; x += step) *to++ = from[x];
        }
      }
    }
  }

  // For the vector of references from the `first` on, each row of the result has one aligned vector
  // for each of `count` columns of their search windows. Any after those repeat the last.
  HWY_INLINE void spread(int first, int count, Image& windows) const {
    std::vector<int> columns(windows.rect().width / kLanes);
    for (int n = 0; n < std::ssize(columns); ++n)
      columns[n] = first + column(std::min(n, count - 1));
    for (int channel = 0; channel < sorted_.channels(); ++channel) {
      for (int y = sorted_.rect().y; y < sorted_.rect().bottom(); ++y) {
        const float* from = sorted_.row(channel, y);
        float* to = windows.row(channel, y);
        for (const int each : columns) {
          store(load(from + each), to);
          to += kLanes;
        }
      }
    }
  }

 private:
  int column(int x) const { return x % step_ * phase_width_ + x / step_; }

  // The usual step, which a vector instruction knows.
  HWY_INLINE void sort_in_fours(const float* from, int width, float* to) const {
    int x = 0;
    for (; x + 4 * kLanes <= width; x += 4 * kLanes) {
      Floats v[4];
      hn::LoadInterleaved4(FloatTag(), from + x, v[0], v[1], v[2], v[3]);
      for (int phase = 0; phase < 4; ++phase) store(v[phase], to + phase * phase_width_ + x / 4);
    }
    for (; x < width; ++x) to[x % 4 * phase_width_ + x / 4] = from[x];
  }

  int step_;
  int phase_width_;
  Image sorted_;
};

// The search window, nearest first.
std::vector<PatchOffset> candidates_by_distance(int radius) {
  std::vector<PatchOffset> offsets;
  for (int y = -radius; y <= radius; ++y) {
    for (int x = -radius; x <= radius; ++x) {
      offsets.push_back({static_cast<std::int8_t>(x), static_cast<std::int8_t>(y)});
    }
  }
  std::stable_sort(offsets.begin(), offsets.end(), [](PatchOffset a, PatchOffset b) {
    return a.x * a.x + a.y * a.y < b.x * b.x + b.y * b.y;
  });
  return offsets;
}

// Enough candidates at a time that no sum waits for itself.
constexpr int kAtOnce = 8;

// Squared distances from a vector of references to kAtOnce candidates of each. Both start at a
// column and a row of what SortedColumns::spread() made.
template <int kPatch>
HWY_INLINE void compare(const View& windows, int reference_column, int reference_y,
                        int candidate_column, int candidate_y, Floats (&distances)[kAtOnce]) {
  HWY_UNROLL(8)
  for (int k = 0; k < kAtOnce; ++k) distances[k] = splat(0);
  for (int channel = 0; channel < windows.channels(); ++channel) {
    const float* reference = windows.at(channel, reference_column * kLanes, reference_y);
    const float* candidate = windows.at(channel, candidate_column * kLanes, candidate_y);
    HWY_UNROLL(1)
    for (int row = 0; row < kPatch; ++row) {
      HWY_UNROLL(8)
      for (int i = 0; i < kPatch; ++i) {
        const Floats ours = load(reference + i * kLanes);
        HWY_UNROLL(8)
        for (int k = 0; k < kAtOnce; ++k) {
          const Floats step = ours - load(candidate + (i + k) * kLanes);
          distances[k] = hn::MulAdd(step, step, distances[k]);
        }
      }
      reference += windows.stride();
      candidate += windows.stride();
    }
  }
}

// One reference in each lane. `result` is the first reference's; rows lie `stride` references
// apart.
template <int kPatch>
void match_patches(const View& guide, const PatchGrid& grid, Rect tile,
                   const std::vector<PatchOffset>& candidates, PatchOffset* result,
                   std::ptrdiff_t stride) {
  const int radius = grid.search_radius;
  const int side = 2 * radius + 1;
  const Rect pixels = grid.pixels_of(tile);
  const SortedColumns sorted(guide, pixels, grid.step);
  Image windows({0, pixels.y, (round_up(side, kAtOnce) + kPatch - 1) * kLanes, pixels.height},
                guide.channels());
  std::vector<int> ranks(candidates.size());
  for (int rank = 0; rank < std::ssize(candidates); ++rank) {
    ranks[(candidates[rank].y + radius) * side + candidates[rank].x + radius] = rank;
  }

  // A vector of keys for each rank. The reference itself, at rank 0, is in every group.
  const int others = round_up(side * side - 1, kGroupSize);
  const auto memory = allocate_values<std::int32_t>((1 + others) * kLanes);
  std::int32_t* const by_rank = memory.get();
  for (int rank = 0; rank <= others; ++rank)
    hn::StoreU(no_key(), IntTag(), by_rank + rank * kLanes);

  for (int i = 0; i < tile.width; i += kLanes) {
    sorted.spread(i, side + kPatch - 1, windows);
    for (int j = tile.y; j < tile.bottom(); ++j) {
      const int y = j * grid.step - grid.shift_y;
      for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; column += kAtOnce) {
          Floats distances[kAtOnce];
          compare<kPatch>(windows, radius, y, column, y + row - radius, distances);
          // With a fixed count the distances stay in registers.
          HWY_UNROLL(8)
          for (int k = 0; k < kAtOnce; ++k) {
            const int rank = column + k < side ? ranks[row * side + column + k] : 0;
            hn::StoreU(make_key(distances[k], rank), IntTag(), by_rank + rank * kLanes);
          }
        }
      }

      Ints best[kGroupSize];
      for (Ints& key : best) key = no_key();
      for (int rank = 1; rank < others; rank += kGroupSize)
        insert_keys(by_rank + rank * kLanes, best);
      std::int32_t keys[kGroupSize - 1][kLanes];
      for (int k = 0; k < kGroupSize - 1; ++k) hn::StoreU(best[k], IntTag(), keys[k]);
      for (int lane = 0; lane < std::min(kLanes, tile.width - i); ++lane) {
        PatchOffset* group = result + ((j - tile.y) * stride + i + lane) * kGroupSize;
        group[0] = {0, 0};
        for (int k = 1; k < kGroupSize; ++k) group[k] = candidates[keys[k - 1][lane] & kIndexMask];
      }
    }
  }
}

void match_patches_tile(const View& guide, const PatchGrid& grid, Rect tile, PatchOffset* result,
                        std::ptrdiff_t stride) {
  constexpr decltype(&match_patches<4>) kByPatch[] = {
      match_patches<4>, match_patches<5>, match_patches<6>, match_patches<7>, match_patches<8>};
  kByPatch[grid.patch - kSmallestPatch](guide, grid, tile,
                                        candidates_by_distance(grid.search_radius), result, stride);
}

// One row of the group's matrix in each lane. `matrix` has a line of pixels for each patch and
// channel. Returns the sum of the rows' spreads.
HWY_INLINE float match_rows_of(const View& matrix, int rows, int patches, float structure_spread,
                               SimilarRows* result) {
  constexpr int kRowsAtOnce = 8;
  const int lines = matrix.rect().height;
  float total = 0;
  for (int first = 0; first < rows; first += kLanes) {
    const Ints own_row = hn::Iota(IntTag(), first);
    Ints best[3] = {no_key(), no_key(), no_key()};
    for (int other = 0; other < rows; other += kRowsAtOnce) {
      Floats distances[kRowsAtOnce];
      HWY_UNROLL(8)
      for (int k = 0; k < kRowsAtOnce; ++k) distances[k] = splat(0);
      const float* line = matrix.row(0, 0);
      for (int count = 0; count < lines; ++count, line += matrix.stride()) {
        const Floats ours = load(line + first);
        HWY_UNROLL(8)
        for (int k = 0; k < kRowsAtOnce; ++k) {
          const Floats step = ours - splat(line[other + k]);
          distances[k] = hn::MulAdd(step, step, distances[k]);
        }
      }
      HWY_UNROLL(8)
      for (int k = 0; k < kRowsAtOnce; ++k) {
        const Ints row = hn::Set(IntTag(), other + k);
        const auto is_other = hn::AndNot(row == own_row, row < hn::Set(IntTag(), rows));
        insert_key(hn::IfThenElse(is_other, make_key(distances[k], other + k), no_key()), best);
      }
    }

    std::int32_t keys[3][kLanes];
    float spreads[kLanes];
    Floats spread = splat(0);
    for (int k = 0; k < 3; ++k) {
      hn::StoreU(best[k], IntTag(), keys[k]);
      const Ints distance = hn::AndNot(hn::Set(IntTag(), kIndexMask), best[k]);
      spread += hn::Sqrt(hn::BitCast(FloatTag(), distance) * splat(1.0F / patches));
    }
    store(spread * splat(1.0F / 3), spreads);
    for (int lane = 0; lane < std::min(kLanes, rows - first); ++lane) {
      SimilarRows& similar = result[first + lane];
      for (int k = 0; k < 3; ++k) similar.nearest[k] = keys[k][lane] & kIndexMask;
      similar.is_structure = spreads[lane] > structure_spread;
      total += spreads[lane];
    }
  }
  return total;
}

// Fixed lengths are much the quickest to copy; each row overwrites any excess of the last.
HWY_INLINE void copy_patch(const float* from, std::ptrdiff_t stride, int patch, float* to) {
  if (patch == kSmallestPatch) {
    for (int row = 0; row < kSmallestPatch; ++row) {
      std::memcpy(to + row * kSmallestPatch, from + row * stride, kSmallestPatch * sizeof(float));
    }
    return;
  }
  for (int row = 0; row < patch; ++row) {
    std::memcpy(to + row * patch, from + row * stride, kLargestPatch * sizeof(float));
  }
}

float match_rows_tile(const View& guide, const PatchGroups& groups, const RowMatching& matching,
                      Rect tile, SimilarRows* result) {
  const PatchGrid& grid = groups.grid();
  const int rows = grid.patch * grid.patch;
  const View input = guide.window(grid.pixels_of(tile));
  const int compared = kGroupSize / matching.patch_step;
  Image matrix({0, 0, rows, compared * guide.channels()}, 1, 0.0F);
  const std::ptrdiff_t stride = input.stride();
  const std::ptrdiff_t line_stride = matrix.stride();
  float total = 0;
  for (int j = tile.y; j < tile.bottom(); ++j) {
    for (int i = tile.x; i < tile.right(); ++i) {
      if (!includes(matching.squares, i, j)) continue;
      const PatchOffset* patches = groups.patches(i, j);
      float* to = matrix.row(0, 0);
      for (int channel = 0; channel < guide.channels(); ++channel) {
        const float* reference =
            input.at(channel, i * grid.step - grid.shift_x, j * grid.step - grid.shift_y);
        for (int k = 0; k < kGroupSize; k += matching.patch_step, to += line_stride) {
          copy_patch(reference + patches[k].y * stride + patches[k].x, stride, grid.patch, to);
        }
      }
      const std::ptrdiff_t group = (j - tile.y) * groups.references().width + (i - tile.x);
      total +=
          match_rows_of(matrix, rows, compared, matching.structure_spread, result + group * rows);
    }
  }
  return total;
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(match_patches_tile);
HWY_EXPORT(match_rows_tile);

Rect PatchGrid::references_for(Rect area, Rect known) const {
  const Rect touched = (area.grown(search_radius) & known).moved(shift_x, shift_y);
  return Rect::between(ceil_div(touched.x - patch + 1, step), ceil_div(touched.y - patch + 1, step),
                       ceil_div(touched.right(), step), ceil_div(touched.bottom(), step));
}

Rect PatchGrid::pixels_of(Rect references) const {
  return Rect{references.x * step - shift_x, references.y * step - shift_y,
              (references.width - 1) * step + patch, (references.height - 1) * step + patch}
      .grown(search_radius);
}

PatchGroups::PatchGroups(const View& guide, const PatchGrid& grid, Rect references, Runner& runner)
    : grid_(grid),
      references_(references),
      offsets_(allocate_values<PatchOffset>(references.pixels() * kGroupSize)) {
  assert(grid.search_radius >= 2 && grid.search_radius <= kLargestSearchRadius);
  runner.for_each_tile(references, 3 * kMaxLanes, 24, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(match_patches_tile)
    (guide, grid, tile, &offsets_[index(tile.x, tile.y) * kGroupSize], references.width);
  });
}

float PatchGroups::match_rows(const View& guide, Runner& runner, const RowMatching& matching) {
  const std::int64_t count = references_.pixels() * row_count();
  rows_ = allocate_values<SimilarRows>(count);
  const std::vector<Rect> tiles = split(references_, 32, 16);
  std::vector<float> totals(tiles.size());
  runner.for_each(static_cast<int>(tiles.size()), [&](int n) {
    totals[n] = HWY_DYNAMIC_DISPATCH(match_rows_tile)(
        guide, *this, matching, tiles[n], &rows_[index(tiles[n].x, tiles[n].y) * row_count()]);
  });
  return static_cast<float>(std::accumulate(totals.begin(), totals.end(), 0.0) /
                            static_cast<double>(count));
}

}  // namespace planish
#endif
