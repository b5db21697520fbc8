// SPDX-License-Identifier: LGPL-3.0-or-later

// The references are slow, literal and in double precision. They share no code with the filters.
#pragma once

#include <vector>

#include "filters/image/image.h"

namespace planish::reference {

class Picture {
 public:
  Picture(int width, int height, int channels)
      : width(width), height(height), channels(channels), values_(width * height * channels) {}
  explicit Picture(const View& view);

  /// Past the edge, the edge pixel repeats.
  double operator()(int channel, int x, int y) const { return values_[index(channel, x, y)]; }
  double& operator()(int channel, int x, int y) { return values_[index(channel, x, y)]; }

  /// The RMS over the channels.
  double distance(int x, int y, int other_x, int other_y) const;

  Image to_image() const;

  int width;
  int height;
  int channels;

 private:
  int index(int channel, int x, int y) const {
    return (channel * height + std::clamp(y, 0, height - 1)) * width + std::clamp(x, 0, width - 1);
  }

  std::vector<double> values_;
};

struct Point {
  int x;
  int y;
};

/// Of the estimates that are made of each value of a picture. One that gets none stays as it was.
class WeightedMean {
 public:
  explicit WeightedMean(const Picture& picture);

  /// An estimate outside the picture is dropped.
  void add(int channel, Point at, double estimate, double weight);

  const Picture& result() const { return means_; }

 private:
  Picture means_;
  Picture weights_;
};

double bell(double distance, double sigma);

/// Cut off at three sigmas.
Picture gaussian(const Picture& picture, double sigma);

/// The mean of `values` over a square, by a Gaussian of position and one of distance in `guide`.
Picture joint_bilateral(const Picture& values, const Picture& guide, int radius,
                        double spatial_sigma, double range_sigma);

}  // namespace planish::reference
