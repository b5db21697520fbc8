// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/table.h"

#include <algorithm>
#include <iomanip>
#include <locale>
#include <sstream>

namespace planish::score {
namespace {

// Characters, not the bytes of UTF-8.
std::size_t width_of(const std::string& text) {
  constexpr int kTopBits = 0xC0;
  constexpr int kContinuation = 0x80;
  return std::count_if(text.begin(), text.end(),
                       [](char byte) { return (byte & kTopBits) != kContinuation; });
}

}  // namespace

std::string fixed(double value, int digits) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::fixed << std::setprecision(digits) << value;
  return text.str();
}

std::string as_columns(const Table& table) {
  constexpr std::size_t kGap = 2;
  std::vector<std::size_t> widths(table.front().size());
  for (const auto& row : table) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const auto& row : table) {
    text.append(row[0]).append(widths[0] - width_of(row[0]), ' ');
    for (std::size_t i = 1; i < row.size(); ++i) {
      text.append(kGap + widths[i] - width_of(row[i]), ' ').append(row[i]);
    }
    text += '\n';
  }
  return text;
}

std::string as_csv(const Table& table) {
  std::ostringstream text;
  for (const auto& row : table) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].find_first_of(",\"\r\n") == std::string::npos) {
        text << row[i];
      } else {
        text << std::quoted(row[i], '"', '"');
      }
      text << (i + 1 < row.size() ? ',' : '\n');
    }
  }
  return text.str();
}

}  // namespace planish::score
