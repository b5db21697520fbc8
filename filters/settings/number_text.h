// SPDX-License-Identifier: LGPL-3.0-or-later

// Numbers as text, with a decimal point in every locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace planish {

/// Nothing unless all of `text` is a decimal number.
std::optional<double> read_number(std::string_view text);

/// Rounded to so many significant digits.
std::string to_text(double value, int digits);

/// With no more digits than it takes to read back as `value`.
std::string to_text(double value);

/// With at most one decimal, and none from 10 on.
std::string to_rough_text(double value);

/// The number of fewest digits that rounds to `value`: 0.1 for 0.1F.
double as_written(float value);

}  // namespace planish
