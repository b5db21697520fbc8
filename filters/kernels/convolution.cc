#include "filters/kernels/convolution.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/convolution.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

// The sums of this many pixels and vectors of output channels stay in registers.
constexpr bool kHas32Registers = kLanes == 16 || HWY_ARCH_ARM_A64;
constexpr int kPixels = kHas32Registers ? 8 : 6;
constexpr int kMostVectors = kHas32Registers ? 3 : 2;

// kVectors of output channels from `first` on, for one row of `area`.
template <int kVectors>
void convolve_channels(const FeatureMap& input, const Convolution& convolution,
                       const Epilogue& epilogue, Rect row, int first, FeatureMap& output) {
  const int outputs = output.channels();
  // One row of the kernel meets this many consecutive floats of the input.
  const int run = convolution.size * input.channels();
  const Rect read = convolution.input_for(row);

  for (int left = 0; left < row.width; left += kPixels) {
    // Past the row's end, its last pixel is computed again.
    const auto column = [&](int p) { return std::min(left + p, row.width - 1); };
    Floats sums[kPixels][kVectors];
    HWY_UNROLL(24)
    for (int n = 0; n < kPixels * kVectors; ++n) {
      sums[n / kVectors][n % kVectors] = load(&convolution.biases[first + n % kVectors * kLanes]);
    }

    const float* weights = &convolution.weights[first];
    for (int y = read.y; y < read.bottom(); ++y) {
      const float* from[kPixels];
      HWY_UNROLL(8)
      for (int p = 0; p < kPixels; ++p)
        from[p] = input.at(read.x + column(p) * convolution.stride, y);
      for (int i = 0; i < run; ++i, weights += outputs) {
        HWY_UNROLL(24)
        for (int n = 0; n < kPixels * kVectors; ++n) {
          Floats& sum = sums[n / kVectors][n % kVectors];
          sum =
              hn::MulAdd(splat(from[n / kVectors][i]), load(weights + n % kVectors * kLanes), sum);
        }
      }
    }

    HWY_UNROLL(24)
    for (int n = 0; n < kPixels * kVectors; ++n) {
      const int x = row.x + column(n / kVectors);
      const int channel = first + n % kVectors * kLanes;
      Floats value = sums[n / kVectors][n % kVectors];
      if (epilogue.addend != nullptr) value += load(epilogue.addend->at(x, row.y) + channel);
      store(epilogue.relu ? hn::Max(value, splat(0)) : value, output.at(x, row.y) + channel);
    }
  }
}

void convolve_row(const FeatureMap& input, const Convolution& convolution, const Epilogue& epilogue,
                  Rect row, FeatureMap& output) {
  const int vectors = output.channels() / kLanes;
  const int at_once = vectors % kMostVectors == 0 ? kMostVectors : 2 - vectors % 2;
  constexpr decltype(&convolve_channels<1>) kKernels[] = {
      convolve_channels<1>, convolve_channels<2>, convolve_channels<kMostVectors>};
  for (int first = 0; first < output.channels(); first += at_once * kLanes) {
    kKernels[at_once - 1](input, convolution, epilogue, row, first, output);
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(convolve_row);

FeatureMap::FeatureMap(Rect rect, int channels, Rect bounds)
    : rect_(rect),
      bounds_(bounds),
      channels_(channels),
      values_({0, rect.y, rect.width * channels, rect.height}, 1) {
  const Rect inside = rect & bounds;
  const auto clear = [&](int left, int right, int y) {
    if (left < right) std::fill_n(at(left, y), (right - left) * channels, 0.0F);
  };
  for (int y = rect.y; y < rect.bottom(); ++y) {
    const bool crosses = inside.contains(inside.x, y);
    clear(rect.x, crosses ? inside.x : rect.right(), y);
    if (crosses) clear(inside.right(), rect.right(), y);
  }
}

FeatureMap convolve(const FeatureMap& input, const Convolution& convolution,
                    const Epilogue& epilogue, Rect area, Runner& runner) {
  const int outputs = static_cast<int>(convolution.biases.size());
  assert(outputs % kMaxLanes == 0 && input.rect().contains(convolution.input_for(area)));
  FeatureMap output(area, outputs, input.bounds().cells(convolution.stride));
  const Rect inside = area & output.bounds();
  runner.for_each_tile(inside, inside.width, 4, [&](Rect strip) {
    for (const Rect row : split(strip, strip.width, 1)) {
      HWY_DYNAMIC_DISPATCH(convolve_row)(input, convolution, epilogue, row, output);
    }
  });
  return output;
}

}  // namespace planish
#endif
