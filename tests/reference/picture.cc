// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/reference/picture.h"

#include <cmath>

#include "tests/support/pictures.h"

namespace planish::reference {

Picture::Picture(const View& view)
    : Picture(view.rect().width, view.rect().height, view.channels()) {
  for (int c = 0; c < channels; ++c) {
    for (int y = 0; y < height; ++y) std::copy_n(view.row(c, y), width, &(*this)(c, 0, y));
  }
}

double Picture::distance(int x, int y, int other_x, int other_y) const {
  double sum = 0;
  for (int c = 0; c < channels; ++c) {
    sum += std::pow((*this)(c, x, y) - (*this)(c, other_x, other_y), 2);
  }
  return std::sqrt(sum / channels);
}

Image Picture::to_image() const {
  return test::paint(width, height, channels,
                     [this](int c, int x, int y) { return static_cast<float>((*this)(c, x, y)); });
}

WeightedMean::WeightedMean(const Picture& picture)
    : means_(picture), weights_(picture.width, picture.height, picture.channels) {}

void WeightedMean::add(int channel, Point at, double estimate, double weight) {
  if (!Rect{0, 0, means_.width, means_.height}.contains(at.x, at.y)) return;
  const double total = weights_(channel, at.x, at.y) += weight;
  double& mean = means_(channel, at.x, at.y);
  mean += weight / total * (estimate - mean);
}

double bell(double distance, double sigma) {
  return std::exp(-distance * distance / (2 * sigma * sigma));
}

Picture gaussian(const Picture& picture, double sigma) {
  if (sigma == 0) return picture;
  const int radius = static_cast<int>(std::ceil(3 * sigma));
  Picture result = picture;
  for (const int across : {1, 0}) {
    const Picture source = result;
    for (int c = 0; c < picture.channels; ++c) {
      for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
          double sum = 0;
          double total = 0;
          for (int i = -radius; i <= radius; ++i) {
            sum += bell(i, sigma) * source(c, x + i * across, y + i * (1 - across));
            total += bell(i, sigma);
          }
          result(c, x, y) = sum / total;
        }
      }
    }
  }
  return result;
}

Picture joint_bilateral(const Picture& values, const Picture& guide, int radius,
                        double spatial_sigma, double range_sigma) {
  Picture result(values.width, values.height, values.channels);
  for (int y = 0; y < values.height; ++y) {
    for (int x = 0; x < values.width; ++x) {
      double total = 0;
      for (int dy = -radius; dy <= radius; ++dy) {
        for (int dx = -radius; dx <= radius; ++dx) {
          const double weight = bell(std::sqrt(dx * dx + dy * dy), spatial_sigma) *
                                bell(guide.distance(x, y, x + dx, y + dy), range_sigma);
          total += weight;
          for (int c = 0; c < values.channels; ++c) {
            result(c, x, y) += weight * values(c, x + dx, y + dy);
          }
        }
      }
      for (int c = 0; c < values.channels; ++c) result(c, x, y) /= total;
    }
  }
  return result;
}

}  // namespace planish::reference
