#include "filters/image/colour.h"

namespace planish {
namespace {

// The first `channels` rows of `matrix`, applied to `image`.
View project(const View& image, const ColourMatrix& matrix, int channels, Rect area,
             Runner& runner) {
  View input = image.window(area);
  if (image.channels() == 1) return input;
  Image result(area, channels);
  runner.for_each_row(area, [&](int y) {
    const float* first = input.row(0, y);
    const float* second = input.row(1, y);
    const float* third = input.row(2, y);
    for (int channel = 0; channel < channels; ++channel) {
      const auto [a, b, c] = matrix[channel];
      float* __restrict to = result.row(channel, y);
      for (int i = 0; i < area.width; ++i) to[i] = a * first[i] + b * second[i] + c * third[i];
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

View luma(const View& image, Rect area, Runner& runner) {
  return project(image, kToYCbCr, 1, area, runner);
}

}  // namespace planish
