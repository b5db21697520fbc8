#include "filters/kernels/window_mean.h"

#include <array>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/window_mean.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

struct Tap {
  std::ptrdiff_t in_image;
  std::ptrdiff_t in_guide;
  float spatial_exponent;
};

// Every position of the window but its centre.
std::vector<Tap> neighbours(const Window& window, const View& image, const View& guide) {
  std::vector<Tap> taps;
  for (int dy = -window.radius; dy <= window.radius; ++dy) {
    for (int dx = -window.radius; dx <= window.radius; ++dx) {
      if (dx == 0 && dy == 0) continue;
      taps.push_back({dy * image.stride() + dx, dy * guide.stride() + dx,
                      gaussian_exponent(window.spatial_sigma) * (dx * dx + dy * dy)});
    }
  }
  return taps;
}

HWY_INLINE Floats median_of_3(Floats a, Floats b, Floats c) {
  return hn::Max(hn::Min(a, b), hn::Min(hn::Max(a, b), c));
}

// With each column sorted, the median of nine is the median of the largest minimum, the middle
// median and the smallest maximum.
HWY_INLINE Floats median_3x3(const float* centre, std::ptrdiff_t stride) {
  Floats low[3], middle[3], high[3];
  for (int column = 0; column < 3; ++column) {
    const float* at = centre + column - 1;
    const Floats a = load(at - stride), b = load(at), c = load(at + stride);
    low[column] = hn::Min(hn::Min(a, b), c);
    middle[column] = median_of_3(a, b, c);
    high[column] = hn::Max(hn::Max(a, b), c);
  }
  return median_of_3(hn::Max(hn::Max(low[0], low[1]), low[2]),
                     median_of_3(middle[0], middle[1], middle[2]),
                     hn::Min(hn::Min(high[0], high[1]), high[2]));
}

template <int kChannels, bool kHasTolerance>
void mean_of_windows(const View& image, const View& guide, const Window& window,
                     const View* tolerance, Rect tile, Image& result) {
  const std::vector<Tap> taps = neighbours(window, image, guide);
  for (int y = tile.y; y < tile.bottom(); ++y) {
    for (int x = tile.x; x < tile.right(); x += kLanes) {
      const Floats scale = kHasTolerance ? load(tolerance->at(0, x, y)) : splat(1);
      const Floats limit = splat(kChannels * window.threshold * window.threshold) * scale * scale;
      const Floats falloff = splat(gaussian_exponent(window.range_sigma) / kChannels);
      // With a tolerance, the guide is scaled so that its squared steps are the exponent itself.
      const Floats steepness = hn::Sqrt(hn::Neg(falloff));

      const float* values[kChannels];
      const float* guides[kChannels];
      Floats own_value[kChannels], own_guide[kChannels], guide_scale[kChannels], pull[kChannels];
      for (int c = 0; c < kChannels; ++c) {
        values[c] = image.at(c, x, y);
        guides[c] = guide.at(c, x, y);
        own_value[c] = load(values[c]);
        guide_scale[c] = kHasTolerance ? steepness / load(tolerance->at(1 + c, x, y)) : splat(1);
        own_guide[c] = load(guides[c]) * guide_scale[c];
        pull[c] = splat(0);
      }

      // Summing differences from the centre keeps a flat field exactly flat.
      Floats total = splat(0);
      for (const Tap& tap : taps) {
        Floats difference[kChannels], in_image, in_guide;
        Floats exponent = splat(tap.spatial_exponent);
        for (int c = 0; c < kChannels; ++c) {
          difference[c] = load(values[c] + tap.in_image) - own_value[c];
          const Floats other = load(guides[c] + tap.in_guide);
          const Floats step = kHasTolerance ? hn::MulSub(other, guide_scale[c], own_guide[c])
                                            : other - own_guide[c];
          in_image = c == 0 ? difference[c] * difference[c]
                            : hn::MulAdd(difference[c], difference[c], in_image);
          in_guide = c == 0 ? step * step : hn::MulAdd(step, step, in_guide);
          if (kHasTolerance) exponent = hn::NegMulAdd(step, step, exponent);
        }
        if (!kHasTolerance) exponent = hn::MulAdd(in_guide, falloff, exponent);
        const Floats weight = hn::IfThenElseZero(in_image < limit, weight_exp2(exponent));
        total += weight;
        for (int c = 0; c < kChannels; ++c) pull[c] = hn::MulAdd(weight, difference[c], pull[c]);
      }

      const auto alone = total == splat(0);
      const Floats normaliser = splat(1) / (total + splat(1));
      for (int c = 0; c < kChannels; ++c) {
        Floats mean = hn::MulAdd(pull[c], normaliser, own_value[c]);
        if (window.lone == Window::Lone::kMedian && !hn::AllFalse(FloatTag(), alone)) {
          mean = hn::IfThenElse(alone, median_3x3(values[c], image.stride()), mean);
        }
        store(mean, result.at(c, x, y));
      }
    }
  }
}

void window_mean_tile(const View& image, const View& guide, const Window& window,
                      const View* tolerance, Rect tile, Image& result) {
  const Rect needed = tile.grown(window.radius);
  const bool grey = image.channels() == 1;
  const auto kernel = tolerance != nullptr
                          ? (grey ? mean_of_windows<1, true> : mean_of_windows<3, true>)
                          : (grey ? mean_of_windows<1, false> : mean_of_windows<3, false>);
  kernel(image.window(needed), guide.window(needed), window, tolerance, tile, result);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(window_mean_tile);

Image window_mean(const View& image, const View& guide, const Window& window, Rect area,
                  Runner& runner) {
  assert(window.radius >= 1 && image.channels() == guide.channels());
  Image result(area, image.channels());
  runner.for_each_tile(area, 128, 64, [&](Rect tile) {
    HWY_DYNAMIC_DISPATCH(window_mean_tile)(image, guide, window, nullptr, tile, result);
  });
  return result;
}

void varying_window_mean(const View& image, const View& guide, const Window& window,
                         const View& tolerance, Rect tile, Image& result) {
  assert(tolerance.channels() == 1 + image.channels());
  HWY_DYNAMIC_DISPATCH(window_mean_tile)(image, guide, window, &tolerance, tile, result);
}

}  // namespace planish
#endif
