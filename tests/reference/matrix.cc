// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/reference/matrix.h"

#include <cmath>
#include <numbers>

namespace planish::reference {

Matrix dct_matrix(int size) {
  Matrix matrix(size, std::vector<double>(size));
  for (int k = 0; k < size; ++k) {
    for (int i = 0; i < size; ++i) {
      matrix[k][i] = std::sqrt((k == 0 ? 1.0 : 2.0) / size) *
                     std::cos(std::numbers::pi * k * (i + 0.5) / size);
    }
  }
  return matrix;
}

Matrix haar_matrix(int size) {
  Matrix matrix = {std::vector<double>(size, 1 / std::sqrt(size))};
  for (int width = size; width > 1; width /= 2) {
    for (int start = 0; start < size; start += width) {
      std::vector<double>& row = matrix.emplace_back(size);
      for (int i = 0; i < width; ++i) row[start + i] = (i < width / 2 ? 1 : -1) / std::sqrt(width);
    }
  }
  return matrix;
}

Matrix transposed(const Matrix& matrix) {
  Matrix result(matrix[0].size(), std::vector<double>(matrix.size()));
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < matrix[0].size(); ++j) result[j][i] = matrix[i][j];
  }
  return result;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix product(a.size(), std::vector<double>(b[0].size()));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) {
      for (std::size_t j = 0; j < b[0].size(); ++j) product[i][j] += a[i][k] * b[k][j];
    }
  }
  return product;
}

}  // namespace planish::reference
