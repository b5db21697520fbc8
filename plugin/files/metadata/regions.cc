// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/regions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <sstream>
#include <vector>

#include "filters/settings/number_text.h"

namespace planish {
namespace {

using Box = Orientation::Box;

std::vector<double> numbers_in(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream words(text);
  std::vector<double> numbers;
  for (std::string word; words >> word;) {
    const std::optional<double> number = read_number(word);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

std::string as_text(double number) {
  return to_text(std::round(number * 1e9) / 1e9, 9);
}

struct FieldTurner {
  std::string_view text(std::string_view name) const {
    const auto field = fields.find(name);
    return field != fields.end() ? field->second : std::string_view();
  }

  std::optional<double> number(std::string_view name) const {
    const std::vector<double> numbers = numbers_in(std::string(text(name)));
    return numbers.size() == 1 ? std::optional(numbers[0]) : std::nullopt;
  }

  void exchange(const char* one, const char* other) {
    if (!orientation.transposes() || text(one).empty() || text(other).empty()) return;
    changed[one] = text(other);
    changed[other] = text(one);
  }

  // `size` is of a rectangle whose corner `x` and `y` are.
  void move(const char* x, const char* y, bool in_pixels, std::array<double, 2> size = {}) {
    if (!number(x) || !number(y)) return;
    const Box box = orientation.turned({*number(x), *number(y), size[0], size[1]},
                                       in_pixels ? width : 1, in_pixels ? height : 1);
    changed[x] = as_text(box.x);
    changed[y] = as_text(box.y);
  }

  const XmpFields& fields;
  Orientation orientation;
  int width;
  int height;
  XmpFields changed = {};
};

}  // namespace

void inherit_unit(const XmpFields& outer, XmpFields& inner) {
  if (const auto unit = outer.find("rbUnit"); unit != outer.end()) inner.insert(*unit);
}

XmpFields turned_fields(const XmpFields& fields, Orientation orientation, int width, int height) {
  if (orientation.is_upright()) return {};
  FieldTurner turner = {fields, orientation, width, height};
  if (turner.number("Orientation")) turner.changed["Orientation"] = "1";
  turner.move("x", "y", turner.text("unit") == "pixel");
  turner.move("rbX", "rbY", turner.text("rbUnit") == "pixel",
              {turner.number("rbW").value_or(0), turner.number("rbH").value_or(0)});
  for (const auto& [across, down] : {std::pair("w", "h"),
                                     {"rbW", "rbH"},
                                     {"ImageWidth", "ImageLength"},
                                     {"XResolution", "YResolution"},
                                     {"PixelXDimension", "PixelYDimension"},
                                     {"FocalPlaneXResolution", "FocalPlaneYResolution"}}) {
    turner.exchange(across, down);
  }
  if (const auto n = numbers_in(std::string(turner.text("Rectangle"))); n.size() == 4) {
    const Box box = orientation.turned({n[0], n[1], n[2], n[3]});
    turner.changed["Rectangle"] = as_text(box.x) + ", " + as_text(box.y) + ", " +
                                  as_text(box.width) + ", " + as_text(box.height);
  }
  return turner.changed;
}

}  // namespace planish
