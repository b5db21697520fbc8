// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/colour.h"

#include "filters/image/pointwise.h"

namespace planish {
namespace {

void weigh_row(const std::array<float, 3>& weights, const float* first, const float* second,
               const float* third, int width, float* to) {
  const auto weigh = [weights](float a, float b, float c) {
    return weights[0] * a + weights[1] * b + weights[2] * c;
  };
  fill_row(to, width, weigh, first, second, third);
}

// The first `channels` rows of `matrix`, applied to `image`.
View project(const View& image, const ColourMatrix& matrix, int channels, Rect area,
             Runner& runner) {
  View input = image.window(area);
  if (image.channels() == 1) return input;
  Image result(area, channels);
  runner.for_each_row(area, [&](int y) {
    for (int channel = 0; channel < channels; ++channel) {
      weigh_row(matrix[channel], input.row(0, y), input.row(1, y), input.row(2, y), area.width,
                result.row(channel, y));
    }
  });
  return result;
}

}  // namespace

ColourMatrix inverse(const ColourMatrix& matrix) {
  const auto cofactor = [&](int row, int column) {
    const auto entry = [&](int down, int across) -> double {
      return matrix[(row + down) % 3][(column + across) % 3];
    };
    return entry(1, 1) * entry(2, 2) - entry(1, 2) * entry(2, 1);
  };
  double determinant = 0;
  for (int column = 0; column < 3; ++column) determinant += matrix[0][column] * cofactor(0, column);

  ColourMatrix result{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) result[i][j] = static_cast<float>(cofactor(j, i) / determinant);
  }
  return result;
}

View convert(const View& image, const ColourMatrix& matrix, Rect area, Runner& runner) {
  return project(image, matrix, 3, area, runner);
}

void convert_into(Image& result, Rect area, const ColourMatrix& matrix,
                  const std::vector<View>& planes) {
  if (planes.size() == 1) return result.paste(planes[0].window(area));
  for (int y = area.y; y < area.bottom(); ++y) {
    const auto row = [&](int plane) { return planes[plane].at(0, area.x, y); };
    for (int c = 0; c < 3; ++c)
      weigh_row(matrix[c], row(0), row(1), row(2), area.width, result.at(c, area.x, y));
  }
}

View luma(const View& image, Rect area, Runner& runner) {
  return project(image, kToYCbCr, 1, area, runner);
}

View luminance(const View& colours, Rect area, Runner& runner) {
  const auto channel = [&](int index) { return colours.select(index % colours.channels()); };
  return pointwise(
      area, runner,
      [](float red, float green, float blue) {
        constexpr float kRedShare = 0.2126F;
        constexpr float kBlueShare = 0.0722F;
        const float middle = std::max(green, 0.0F);
        return middle + kRedShare * (std::max(red, 0.0F) - middle) +
               kBlueShare * (std::max(blue, 0.0F) - middle);
      },
      channel(0), channel(1), channel(2));
}

View mean_of_channels(const View& image, Rect area, Runner& runner) {
  return project(image, kToOpponent, 1, area, runner);
}

View brightest_channel(const View& colours, Rect area, Runner& runner) {
  if (colours.channels() == 1) return colours.window(area);
  return pointwise(
      area, runner,
      [](float red, float green, float blue) { return std::max(std::max(red, green), blue); },
      colours.select(0), colours.select(1), colours.select(2));
}

}  // namespace planish
