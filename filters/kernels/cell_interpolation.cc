// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/cell_interpolation.h"

#include <optional>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/cell_interpolation.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// The cells that an area's pixels lie between, interpolated along their rows.
class CellRows {
 public:
  CellRows(const View& cells, int cell, Rect area)
      : cell_(cell), left_(area.x), rows_(widen(cells, cell, area)) {}

  // Prepares at() for the pixels of row `y`.
  void start_row(int y) {
    const int above = floor_div(y - cell_ / 2, cell_);
    share_ = share_of_next(y - cell_ / 2 - above * cell_, cell_);
    above_ = rows_.at(0, left_, above);
    plane_ = rows_.channels() > 1 ? rows_.at(1, left_, above) - above_ : 0;
  }

  // `i` counts from the area's left edge.
  HWY_INLINE Floats at(int channel, int i) const {
    const float* from = above_ + channel * plane_ + i;
    return hn::MulAdd(load(from + rows_.stride()) - load(from), splat(share_), load(from));
  }

 private:
  // The centre of a cell of even size lies between two pixels.
  static float share_of_next(int offset, int cell) {
    return (static_cast<float>(offset) + (cell % 2 == 0 ? 0.5F : 0)) / static_cast<float>(cell);
  }

  static Image widen(const View& cells, int cell, Rect area) {
    const Rect spans = area.moved(-cell / 2, -cell / 2).cells(cell);
    const View corners = cells.window({spans.x, spans.y, spans.width + 1, spans.height + 1});
    float shares[2 * kMaxLanes] = {};
    for (int i = 0; i < cell; ++i) shares[i] = share_of_next(i, cell);

    Image rows({spans.x * cell + cell / 2, spans.y, spans.width * cell, spans.height + 1},
               cells.channels());
    for (int c = 0; c < cells.channels(); ++c) {
      for (int y = spans.y; y <= spans.bottom(); ++y) {
        const float* from = corners.row(c, y);
        float* to = rows.row(c, y);
        // Where a vector is wider than a cell, the next cell overwrites the excess.
        for (int n = 0; n < spans.width; ++n) {
          for (int i = 0; i < cell; i += kLanes) {
            store(hn::MulAdd(splat(from[n + 1] - from[n]), load(shares + i), splat(from[n])),
                  to + n * cell + i);
          }
        }
      }
    }
    return rows;
  }

  int cell_;
  int left_;
  Image rows_;
  const float* above_ = nullptr;
  std::ptrdiff_t plane_ = 0;
  float share_ = 0;
};

// As a sum of ramps, which needs no look-up.
HWY_INLINE Floats gain_at(const CellRows& gains, int parts, Floats brightness, int i) {
  const Floats position = brightness * splat(parts);
  Floats previous = gains.at(0, i);
  Floats gain = previous;
  for (int part = 1; part < parts; ++part) {
    const Floats next = gains.at(part, i);
    const Floats ramp = hn::Clamp(position + splat(0.5F - part), splat(0), splat(1));
    gain = hn::MulAdd(next - previous, ramp, gain);
    previous = next;
  }
  return gain;
}

void interpolate_tile(const View& cells, int cell, const BrightnessGain* gain, Rect tile,
                      Image& result) {
  CellRows values(cells, cell, tile);
  std::optional<CellRows> gains;
  if (gain != nullptr) gains.emplace(gain->gains, cell, tile);
  const std::ptrdiff_t plane =
      cells.channels() > 1 ? result.row(1, tile.y) - result.row(0, tile.y) : 0;
  for (int y = tile.y; y < tile.bottom(); ++y) {
    values.start_row(y);
    if (gains) gains->start_row(y);
    const float* brightness = gain != nullptr ? gain->brightness.at(0, tile.x, y) : nullptr;
    float* to = result.at(0, tile.x, y);
    for (int i = 0; i < tile.width; i += kLanes) {
      const Floats factor =
          gains ? gain_at(*gains, gain->gains.channels(), load(brightness + i), i) : splat(1);
      for (int c = 0; c < cells.channels(); ++c)
        store(values.at(c, i) * factor, to + c * plane + i);
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(interpolate_tile);

namespace {

Image interpolate(const View& cells, int cell, const BrightnessGain* gain, Rect area,
                  Runner& runner) {
  assert(cell >= 1 && cell <= kMaxLanes);
  Image result(area, cells.channels());
  runner.for_each_tile(area, 128, 64, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(interpolate_tile)(cells, cell, gain, tile, result);
  });
  return result;
}

}  // namespace

Image interpolate_cells(const View& cells, int cell, Rect area, Runner& runner) {
  return interpolate(cells, cell, nullptr, area, runner);
}

Image interpolate_cells(const View& cells, int cell, const BrightnessGain& gain, Rect area,
                        Runner& runner) {
  return interpolate(cells, cell, &gain, area, runner);
}

}  // namespace planish
#endif
