// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/canny.h"

#include <array>
#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "filters/image/pointwise.h"
#include "filters/kernels/orientation.h"

namespace planish {
namespace {

struct Pixel {
  int x;
  int y;
};

struct Point {
  float x;
  float y;
};

// The first four come later in reading order.
constexpr std::array<Pixel, 8> kNeighbours = {
    {{1, 0}, {-1, 1}, {0, 1}, {1, 1}, {-1, 0}, {1, -1}, {0, -1}, {-1, -1}}};

Image thin(const View& tensor, Rect area, Runner& runner) {
  // Rounding makes ridges in an even slope; a real one stands out by more than this share.
  constexpr float kLeastRidge = 1e-3F;
  const View height = steepness(tensor, tensor.rect(), runner).window(area.grown(1));
  const Image normals = edge_normals(tensor, area, runner);
  Image points(area, kEdgeChannels, 0.0F);
  runner.for_each_row(area, [&](int y) {
    for (int x = area.x; x < area.right(); ++x) {
      // Comparing along the nearer axis gives the most exact position.
      const bool across = std::abs(*normals.at(0, x, y)) >= std::abs(*normals.at(1, x, y));
      const std::ptrdiff_t step = across ? 1 : height.stride();
      const float* here = height.at(0, x, y);
      // A step between two pixels makes both equally steep, and the first of them wins.
      const float tie = kLeastRidge * *here;
      const float rise = *here - here[-step];
      const float fall = *here - here[step];
      if (rise <= tie || fall < -tie) continue;
      *points.at(kEdgeStrength, x, y) = *here;
      *points.at(across ? kEdgeOffsetX : kEdgeOffsetY, x, y) =
          std::min((rise - fall) / (2 * (rise + fall)), 0.5F);
    }
  });
  return points;
}

// Decides weak points by following their chains, reading only the tiles that those pass through.
class HysteresisTracer {
 public:
  HysteresisTracer(const Stage& candidates, float weak, float strong, Runner& runner)
      : candidates_(candidates), weak_(weak), strong_(strong), runner_(runner) {}

  bool is_edge(Pixel start) {
    if (state(start) != State::kUndecided) return state(start) == State::kEdge;
    // Rejected until a known edge turns up. What is then left of the chain will find these.
    state(start) = State::kNone;
    chain_.assign(1, start);
    for (std::size_t i = 0; i < chain_.size(); ++i) {
      for (const Pixel step : kNeighbours) {
        const Pixel next = {chain_[i].x + step.x, chain_[i].y + step.y};
        if (!candidates_.bounds().contains(next.x, next.y)) continue;
        State& found = state(next);
        if (found == State::kEdge) {
          for (const Pixel link : chain_) state(link) = State::kEdge;
          return true;
        }
        if (std::exchange(found, State::kNone) == State::kUndecided) chain_.push_back(next);
      }
    }
    return false;
  }

 private:
  enum class State : std::uint8_t { kNone, kUndecided, kEdge };
  static constexpr int kTileSide = 128;

  State& state(Pixel pixel) {
    if (!tile_.contains(pixel.x, pixel.y)) load(pixel);
    return states_[(pixel.y - tile_.y) * tile_.width + (pixel.x - tile_.x)];
  }

  void load(Pixel pixel) {
    tile_ = Rect{pixel.x, pixel.y, 1, 1}.cells(kTileSide).scaled(kTileSide) & candidates_.bounds();
    std::vector<State>& states = tiles_[{tile_.x, tile_.y}];
    if (states.empty()) {
      const View points = candidates_.read(tile_, runner_);
      states.reserve(tile_.pixels());
      for (int y = tile_.y; y < tile_.bottom(); ++y) {
        for (const float strength : std::span(points.row(kEdgeStrength, y), tile_.width)) {
          states.push_back(strength >= strong_ ? State::kEdge
                           : strength >= weak_ ? State::kUndecided
                                               : State::kNone);
        }
      }
    }
    states_ = states.data();
  }

  const Stage& candidates_;
  float weak_;
  float strong_;
  Runner& runner_;
  std::map<std::pair<int, int>, std::vector<State>> tiles_;
  Rect tile_;
  State* states_ = nullptr;
  std::vector<Pixel> chain_;
};

// A line with round ends. The points are relative to `origin`, and so exact anywhere in a picture.
void draw_segment(Pixel origin, Point from, Point to, float width, Rect tile, Image& coverage) {
  constexpr float kShortest = 1e-6F;
  const float reach = (width + 1) / 2;
  const auto first = [&](float a, float b) {
    return static_cast<int>(std::ceil(std::min(a, b) - reach));
  };
  const auto end = [&](float a, float b) {
    return static_cast<int>(std::ceil(std::max(a, b) + reach));
  };
  const Rect box =
      Rect::between(first(from.x, to.x), first(from.y, to.y), end(from.x, to.x), end(from.y, to.y))
          .moved(origin.x, origin.y) &
      tile;
  const Point run = {to.x - from.x, to.y - from.y};
  const float inverse = 1 / (square(run.x) + square(run.y) + kShortest);
  for (int y = box.y; y < box.bottom(); ++y) {
    float* row = coverage.at(0, box.x, y);
    const float down = (y - origin.y) - from.y;
    for (int i = 0; i < box.width; ++i) {
      const float across = (box.x - origin.x + i) - from.x;
      const float along = saturate((across * run.x + down * run.y) * inverse);
      const float distance =
          std::sqrt(square(across - along * run.x) + square(down - along * run.y));
      row[i] = std::max(row[i], saturate(reach - distance));
    }
  }
}

void draw_tile(const View& edges, Rect cells, int scale, float width, Rect tile, Image& coverage) {
  const auto is_point = [&](int x, int y) {
    return edges.rect().contains(x, y) && *edges.at(kEdgeStrength, x, y) > 0;
  };
  for (int y = cells.y; y < cells.bottom(); ++y) {
    for (int x = cells.x; x < cells.right(); ++x) {
      if (!is_point(x, y)) continue;
      const auto position = [&](Pixel step) -> Point {
        const auto along = [&](int whole, int channel) {
          return (whole + *edges.at(channel, x + step.x, y + step.y) + 0.5F) * scale - 0.5F;
        };
        return {along(step.x, kEdgeOffsetX), along(step.y, kEdgeOffsetY)};
      };
      for (const Pixel step : std::span(kNeighbours).first(kNeighbours.size() / 2)) {
        if (!is_point(x + step.x, y + step.y)) continue;
        draw_segment({x * scale, y * scale}, position({0, 0}), position(step), width, tile,
                     coverage);
      }
    }
  }
}

}  // namespace

Stage edge_candidates(const Stage& tensor) {
  return derive({tensor, 1}, kEdgeChannels, thin);
}

Stage linked_edges(const Stage& candidates, float weak, float strong) {
  return {candidates.grid(),
          kEdgeChannels,
          {{candidates, kEverywhere}},
          [weak, strong](const std::vector<Stage>& inputs, Rect area, Runner& runner) {
            Image edges(area, kEdgeChannels);
            edges.paste(inputs[0].read(area, runner));
            HysteresisTracer tracer(inputs[0], weak, strong, runner);
            for (int y = area.y; y < area.bottom(); ++y) {
              for (int x = area.x; x < area.right(); ++x) {
                float& strength = *edges.at(kEdgeStrength, x, y);
                if (strength < weak || (strength < strong && !tracer.is_edge({x, y}))) strength = 0;
              }
            }
            return edges;
          }};
}

Stage drawn_edges(const Stage& edges, const Grid& grid, float width) {
  constexpr int kTileSide = 128;
  const int scale = 1 << (edges.grid().level - grid.level);
  // A segment ends up to a cell and a half from the point that it starts at.
  const int reach = static_cast<int>(std::ceil((width + 1) / 2 / scale)) + 2;
  return derive_on(grid, {edges, reach + 1}, 1,
                   [scale, reach, width](const View& points, Rect area, Runner& runner) {
                     Image coverage(area, 1, 0.0F);
                     runner.for_each_tile(area, kTileSide, kTileSide, [&](Rect tile) {
                       draw_tile(points, points.around(tile.cells(scale), reach), scale, width,
                                 tile, coverage);
                     });
                     return coverage;
                   });
}

}  // namespace planish
