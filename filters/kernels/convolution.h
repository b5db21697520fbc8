#pragma once

#include <span>

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Pixels with their channels side by side, which is how a convolution reads them.
class FeatureMap {
 public:
  /// The part within `bounds` is uninitialised, and the rest is zero: a network's padding.
  FeatureMap(Rect rect, int channels, Rect bounds);

  Rect rect() const { return rect_; }
  int channels() const { return channels_; }

  /// The pixels of the whole picture, at this map's scale.
  Rect bounds() const { return bounds_; }

  /// A pixel's channels, which those of the rest of its row follow.
  const float* at(int x, int y) const { return values_.at(0, (x - rect_.x) * channels_, y); }
  float* at(int x, int y) { return values_.at(0, (x - rect_.x) * channels_, y); }

 private:
  Rect rect_;
  Rect bounds_;
  int channels_;
  Image values_;
};

struct Convolution {
  /// The side of the kernel, which is centred on the `stride` × `stride` pixels of each output.
  int size;
  int stride;
  /// By row, column, input channel and output channel. Quickest if aligned for vectors.
  std::span<const float> weights;
  /// One for each output channel, of which there are a multiple of kMaxLanes.
  std::span<const float> biases;

  /// The input that is read for `area` of the output.
  Rect input_for(Rect area) const { return area.scaled(stride).grown((size - stride) / 2); }
};

/// What is done to each sum before it is stored, in this order.
struct Epilogue {
  /// If set, this is added. It covers the area, and has the output's channels.
  const FeatureMap* addend = nullptr;
  /// Negative values become 0.
  bool relu = false;
};

/// `area` of the output. `input` covers input_for() that, and its bounds are whole strides. A sum
/// is taken in one fixed order, so it does not depend on `area` or on the number of threads.
FeatureMap convolve(const FeatureMap& input, const Convolution& convolution,
                    const Epilogue& epilogue, Rect area, Runner& runner);

}  // namespace planish
