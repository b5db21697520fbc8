// SPDX-License-Identifier: LGPL-3.0-or-later

// By streams, as the versions of macOS that GIMP supports have neither std::from_chars nor
// std::to_chars for floating point.
#include "filters/settings/number_text.h"

#include <cmath>
#include <limits>
#include <locale>
#include <sstream>

namespace planish {
namespace {

template <typename Number>
std::string shortest_text(Number value) {
  using Limits = std::numeric_limits<Number>;
  for (int digits = Limits::digits10; digits < Limits::max_digits10; ++digits) {
    std::string text = to_text(value, digits);
    if (static_cast<Number>(read_number(text).value_or(0)) == value) return text;
  }
  return to_text(value, Limits::max_digits10);
}

}  // namespace

std::optional<double> read_number(std::string_view text) {
  // Some libraries' streams would also take hexadecimal and words.
  if (text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return std::nullopt;
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double number = 0;
  stream >> number;
  if (stream.fail() || !stream.eof()) return std::nullopt;
  return number;
}

std::string to_text(double value, int digits) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(digits);
  stream << value;
  return stream.str();
}

std::string to_text(double value) {
  return shortest_text(value);
}

std::string to_rough_text(double value) {
  return to_text(value < 10 ? std::round(10 * value) / 10 : std::round(value));
}

double as_written(float value) {
  return read_number(shortest_text(value)).value_or(value);
}

}  // namespace planish
