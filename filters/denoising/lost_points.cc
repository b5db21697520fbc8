// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/denoising/lost_points.h"

#include <cmath>
#include <functional>

#include "filters/denoising/hot_pixels.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"

namespace planish {
namespace {

// The Gaussian sigma of a point.
constexpr float kPointSize = 1;

// For each cell and channel, the deviation after a blur of that size. JPEG and in-camera smoothing
// leave rare specks of colour that the measured level does not show, so colour is taken to be no
// quieter than brightness.
Image noise_in_points(const NoiseMap& noise, Runner& runner) {
  constexpr float kLeast = 0.4F / 255;
  const Image left = noise.deviations(kPointSize, runner);
  return pointwise(
      noise.rect(), runner,
      [](float own, float luma) { return std::sqrt(square(std::max(own, luma)) + square(kLeast)); },
      left, left.select(0));
}

// The length of `values` over the channels, in units of `deviations`.
Image distance(const View& values, const View& deviations, Rect area, Runner& runner) {
  const Image scaled = pointwise(area, runner, std::divides(), values, deviations);
  if (scaled.channels() == 1) {
    return pointwise(
        area, runner, [](float only) { return std::abs(only); }, scaled);
  }
  return pointwise(
      area, runner, [](float a, float b, float c) { return std::sqrt(a * a + b * b + c * c); },
      scaled.select(0), scaled.select(1), scaled.select(2));
}

// From 0 to 1: where `removed` holds a point by its own evidence.
Image strong_points(const View& removed, const View& deviations, Rect area, Runner& runner) {
  // In standard deviations of the blurred noise: doubtful, and sure.
  constexpr float kFrom = 4.6F;
  constexpr float kTo = 6.6F;
  constexpr float kSpread = 0.8F;

  const Rect around = removed.around(area, gaussian_reach(kSpread));
  const Image peaks = pointwise(
      around, runner, [](float height) { return saturate((height - kFrom) / (kTo - kFrom)); },
      distance(gaussian(removed, kPointSize, around, runner), deviations, around, runner));
  // A point is wider than the peak that gives it away.
  return pointwise(
      area, runner, [](float near) { return saturate(2.5F * near); },
      gaussian(peaks, kSpread, area, runner));
}

// The part of `removed` that has the shape of a point of light that `clean` has kept: the rest of
// its brightness, and its colour. Knowing the shape, much less evidence will do.
Image rest_of_lights(const View& removed, const View& clean, const View& deviations, Rect area,
                     Runner& runner) {
  constexpr float kFrom = 2.2F;
  constexpr float kTo = 3.7F;
  constexpr float kSurroundings = 1.6F;
  // The variance of the noise's local product with the shape, over those of the two.
  constexpr float kProductVariance = 1.4F;
  constexpr float kLeastPower = 1e-12F;

  const Rect around = removed.around(area, gaussian_reach(kPointSize));
  const Image shape = pointwise(
      around, runner, [](float own, float usual) { return std::max(own - usual, 0.0F); },
      clean.select(0), gaussian(clean.select(0), kSurroundings, around, runner));
  const auto along_shape = [&](const View& values) {
    return gaussian(pointwise(around, runner, std::multiplies(), values, shape), kPointSize, area,
                    runner);
  };
  const View product = along_shape(removed);
  const Image weight = pointwise(
      area, runner,
      [](float height, float power, float own, float deviation) {
        const float evidence = height / std::sqrt(kProductVariance * (power + kLeastPower));
        // A shape that is fainter than the noise may be noise.
        const float visible = saturate(0.42F * std::sqrt(power) / deviation - 0.5F);
        return saturate((evidence - kFrom) / (kTo - kFrom)) * visible * own / (power + kLeastPower);
      },
      distance(product, deviations, area, runner), along_shape(shape), shape, deviations.select(0));
  return pointwise(area, runner, std::multiplies(), product, weight);
}

}  // namespace

Image with_lost_points(const View& clean, const View& noisy, const NoiseMap& noise, Rect area,
                       Runner& runner) {
  constexpr float kLightBlur = 0.5F;
  const Image by_cell = noise_in_points(noise, runner);
  Image result(area, clean.channels());
  runner.for_each_tile(area, 128, 64, [&](Rect tile) {
    const Rect around = clean.around(tile, kLostPointsReach);
    // No lens draws a point on a single pixel.
    const Image removed =
        without_hot_pixels(pointwise(around, runner, std::minus(), noisy, clean), around, runner);
    const Image deviations =
        noise.at_pixels(by_cell.select(0, clean.channels()), clean, 0, around, runner);
    result.paste(pointwise(
        tile, runner,
        [](float value, float rest, float all, float share) {
          return value + mix(rest, all, share);
        },
        clean, rest_of_lights(removed, clean, deviations, tile, runner),
        gaussian(removed, kLightBlur, tile, runner),
        strong_points(removed, deviations, tile, runner)));
  });
  return result;
}

}  // namespace planish
