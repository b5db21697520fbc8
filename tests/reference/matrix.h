// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <vector>

namespace planish::reference {

/// Row by row.
using Matrix = std::vector<std::vector<double>>;

Matrix operator*(const Matrix& a, const Matrix& b);
Matrix transposed(const Matrix& matrix);

/// Orthonormal transforms, with a row for each coefficient from the mean on.
Matrix haar_matrix(int size);
Matrix dct_matrix(int size);

}  // namespace planish::reference
