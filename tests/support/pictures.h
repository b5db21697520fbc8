// SPDX-License-Identifier: LGPL-3.0-or-later

// Synthetic pictures, and ways to compare them. The same seed gives the same picture everywhere.
#pragma once

#include <functional>
#include <random>

#include "filters/image/image.h"

namespace planish::test {

/// Unlike the standard distributions, these are the same in every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  float uniform(float low = 0, float high = 1);
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1U)); }
  float normal();

 private:
  std::mt19937 engine_;
};

Image paint(int width, int height, int channels,
            const std::function<float(int channel, int x, int y)>& value);

Image flat(int width, int height, int channels, float value);

Image copy_of(const View& picture);

/// Flat discs, a bar and a thin line on a gentle gradient, well inside 0..1.
Image artwork(int width, int height, int channels = 3);

/// `left` left of the middle, `right` from there on.
Image step_edge(int width, int height, int channels, float left, float right);

Image with_noise(const View& picture, float sigma, unsigned seed = 1);

/// Adds a weave of `period` pixels, the same in each channel.
Image with_weave(const View& picture, float period, float amplitude);

/// Artwork under a weave and noise: something for every filter to do.
Image busy_picture(int width, int height, int channels = 3);

/// Discs of many sizes, colours and contrasts on a gradient, under two weaves and noise. Wherever a
/// filter has a threshold or a scale, something in it lies near that.
Image panorama(int width, int height);

/// A red disc on grey, all of it under a weave.
Image subject_on_backdrop();
inline constexpr Rect kOnSubject = {44, 30, 16, 16};
inline constexpr Rect kOnBackdrop = {4, 4, 20, 72};

Image with_alpha(const View& picture, const std::function<float(int x, int y)>& alpha);

/// These compare the area that both pictures cover. A NaN counts as an infinite difference.
double psnr_between(const View& a, const View& b);
float largest_difference(const View& a, const View& b);

bool same_bits(const View& a, const View& b);
bool all_finite(const View& picture);
double mean_of(const View& picture);
double deviation_of(const View& picture);

/// As sample_picture() in tools/train/shipped.py.
Image network_sample(int width, int height, int channels);

}  // namespace planish::test
