#include "filters/graph/resample.h"

#include "filters/kernels/pyramid.h"

namespace planish {
namespace {

Stage halved(const Stage& fine) {
  constexpr int kPiece = 512;
  return {fine.grid().halved(),
          fine.channels(),
          Recipe("halve"),
          {{fine, 2}},
          [fine](Rect area, Runner& runner) -> View {
            const auto piece_of = [&](Rect piece) {
              return halve(fine.read(piece.scaled(2).grown(1), runner), piece, runner);
            };
            if (area.pixels() <= 2 * kPiece * kPiece) return piece_of(area);
            Image result(area, fine.channels());
            for (const Rect piece : split(area, kPiece, kPiece)) result.paste(piece_of(piece));
            return result;
          }};
}

}  // namespace

Stage reduced(const Stage& fine, int levels) {
  return levels <= 0 ? fine : reduced(halved(fine), levels - 1);
}

Stage enlarged(const Stage& coarse, const Grid& grid) {
  if (coarse.grid().level <= grid.level) return coarse;
  const Stage half = enlarged(coarse, grid.halved());
  return {
      grid, coarse.channels(), Recipe("enlarge"), {{half, 1}}, [half](Rect area, Runner& runner) {
        return enlarge(half.read(area.cells(2).grown(1), runner), area, runner);
      }};
}

}  // namespace planish
