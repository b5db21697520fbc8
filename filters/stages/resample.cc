// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/stages/resample.h"

#include <cmath>

#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {
namespace {

View halve_in_pieces(const std::vector<Stage>& inputs, Rect area, Runner& runner) {
  constexpr int kPiece = 512;
  const Stage& fine = inputs[0];
  const auto piece_of = [&](Rect piece) {
    return halve(fine.read(piece.scaled(2).grown(1), runner), piece, runner);
  };
  if (area.pixels() <= 2 * kPiece * kPiece) return piece_of(area);
  Image result(area, fine.channels());
  for (const Rect piece : split(area, kPiece, kPiece)) result.paste(piece_of(piece));
  return result;
}

}  // namespace

Stage reduced(const Stage& fine, int levels) {
  if (levels <= 0) return fine;
  return reduced({fine.grid().halved(), fine.channels(), {{fine, 2}}, halve_in_pieces}, levels - 1);
}

Stage enlarged(const Stage& coarse, const Grid& grid) {
  if (coarse.grid().level <= grid.level) return coarse;
  return derive_on(grid, {enlarged(coarse, grid.halved()), 1}, coarse.channels(), enlarge);
}

Stage small_copy(GraphBuilder& graph, const Stage& input, int levels) {
  return levels > 0 ? graph.cached(reduced(input, levels)) : input;
}

Stage softened(const Stage& input, float sigma) {
  return derive({input, gaussian_reach(sigma)}, input.channels(),
                [sigma](const View& image, Rect area, Runner& runner) {
                  return gaussian(image, sigma, area, runner);
                });
}

Stage blurred(GraphBuilder& graph, const Stage& input, float sigma) {
  constexpr float kWidestDirect = 8;
  const int levels = levels_for(sigma, kWidestDirect);
  // Halving blurs too, and enlarging as much again.
  const float resampling = 2 * halving_variance(levels);
  const float rest = at_level(std::sqrt(square(sigma) - resampling), levels);
  const Stage small = softened(reduced(input, levels), rest);
  return levels == 0 ? small : enlarged(graph.cached(small), input.grid());
}

}  // namespace planish
