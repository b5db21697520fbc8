// SPDX-License-Identifier: LGPL-3.0-or-later

// Non-local grouping: for each reference patch the most similar patches nearby, and within those,
// for each pixel position the most similar other positions.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// q: patches in a group, the reference first.
inline constexpr int kGroupSize = 16;
inline constexpr int kSmallestPatch = 4;
inline constexpr int kLargestPatch = 8;
inline constexpr int kLargestSearchRadius = 15;

/// Reference patch (i, j) has its top left corner at (i * step - shift_x, j * step - shift_y).
struct PatchGrid {
  int patch = 4;
  int step = 4;
  int search_radius = 7;
  int shift_x = 0;
  int shift_y = 0;

  /// How far from a pixel the groups that hold it extend.
  constexpr int reach() const { return 2 * search_radius + patch - 1; }

  /// The references whose groups may hold a pixel of `area`, in a picture that `known` is part of.
  Rect references_for(Rect area, Rect known) const;

  /// The pixels that the groups of these references may hold.
  Rect pixels_of(Rect references) const;

  /// The first channel of `map` in the middle of a reference patch.
  float centre_value(const View& map, int i, int j) const {
    return map.clamped(0, i * step - shift_x + patch / 2, j * step - shift_y + patch / 2);
  }
};

/// From the reference to a similar patch.
struct PatchOffset {
  std::int8_t x;
  std::int8_t y;
};

/// A group's patches, as columns, form a matrix with one row for each pixel position. This names
/// the three rows nearest to a row, nearest first.
struct SimilarRows {
  std::uint8_t nearest[3];
  /// Whether they are too far from it to be the same thing under different texture.
  bool is_structure;
};

/// Some of the references, as the squares of a chequerboard. Groups overlap sixteenfold or more, so
/// half of them do nearly as well as all.
enum class Squares { kAll, kEven, kOdd };

constexpr bool includes(Squares squares, int i, int j) {
  return squares != ((i + j) % 2 == 0 ? Squares::kOdd : Squares::kEven);
}

struct RowMatching {
  /// Rows with a wider spread are marked as structure.
  float structure_spread = std::numeric_limits<float>::infinity();
  /// 2 compares rows on every other patch, which is enough for a guide with little noise.
  int patch_step = 1;
  /// The others get no rows, and count as a spread of 0.
  Squares squares = Squares::kAll;
};

/// Distances that agree to about four digits count as ties, which the nearer patch or the earlier
/// row wins. So rounding rarely changes a group, and flat areas have no preferred direction.
class PatchGroups {
 public:
  /// Matches by squared distance, summed over the channels of `guide`.
  PatchGroups(const View& guide, const PatchGrid& grid, Rect references, Runner& runner);

  /// Finds each row's similar rows, and returns the mean spread: the RMS difference between a row
  /// and a similar one.
  float match_rows(const View& guide, Runner& runner, const RowMatching& matching = {});

  const PatchGrid& grid() const { return grid_; }
  Rect references() const { return references_; }
  const PatchOffset* patches(int i, int j) const { return &offsets_[index(i, j) * kGroupSize]; }
  const SimilarRows* rows(int i, int j) const { return &rows_[index(i, j) * row_count()]; }

 private:
  std::size_t index(int i, int j) const {
    return static_cast<std::size_t>(j - references_.y) * references_.width + (i - references_.x);
  }
  int row_count() const { return grid_.patch * grid_.patch; }

  PatchGrid grid_;
  Rect references_;
  std::shared_ptr<PatchOffset[]> offsets_;
  std::shared_ptr<SimilarRows[]> rows_;
};

}  // namespace planish
