// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>
#include <vector>

namespace planish::score {

/// Rows of equally many cells, the headings first.
using Table = std::vector<std::vector<std::string>>;

/// With a decimal point in every locale.
std::string fixed(double value, int digits);

/// Columns that line up: the first to the left, the others to the right.
std::string as_columns(const Table& table);

std::string as_csv(const Table& table);

}  // namespace planish::score
