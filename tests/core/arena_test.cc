// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/arena.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <span>

#include "tests/support/pictures.h"

namespace planish::test {
namespace {

constexpr std::size_t kUnit = Arena::kUnit;

TEST(Arena, NeighbouringGapsServeALargerPiece) {
  Arena arena(4 * kUnit);
  std::byte* pieces[4];
  for (std::byte*& piece : pieces) piece = arena.take(kUnit);
  for (const int n : {0, 2, 1}) arena.give_back(pieces[n], kUnit);
  EXPECT_EQ(arena.take(3 * kUnit), pieces[0]);
  EXPECT_EQ(arena.reserved(), 4 * kUnit);
}

TEST(Arena, KeepsNoMoreEmptySlabsThanItIsTold) {
  Arena arena(kUnit);
  arena.keep_spare(2 * kUnit);
  std::byte* pieces[4];
  for (std::byte*& piece : pieces) piece = arena.take(kUnit);
  for (std::byte* piece : pieces) arena.give_back(piece, kUnit);
  EXPECT_EQ(arena.reserved(), 2 * kUnit);
  arena.keep_spare(0);
  EXPECT_EQ(arena.reserved(), 0);
}

TEST(Arena, PiecesOfAnySizeInAnyOrderNeverOverlap) {
  Arena arena(40 * kUnit);
  Random random(31);
  std::vector<std::span<std::byte>> places(30);
  for (int turn = 0; turn < 2000; ++turn) {
    const int n = random.between(0, 29);
    const auto mark = static_cast<std::byte>(n);
    std::span<std::byte>& piece = places[n];
    if (!piece.empty()) {
      ASSERT_EQ(std::ranges::count(piece, mark), std::ssize(piece));
      arena.give_back(piece.data(), piece.size());
    }
    const std::size_t bytes = kUnit * random.between(1, turn % 10 == 0 ? 60 : 8);
    piece = {arena.take(bytes), bytes};
    std::ranges::fill(piece, mark);
  }
  for (const auto piece : places) arena.give_back(piece.data(), piece.size());
  EXPECT_EQ(arena.in_use(), 0);
  EXPECT_EQ(arena.reserved(), 0);
}

}  // namespace
}  // namespace planish::test
