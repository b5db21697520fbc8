// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/support/traits.h"

#include <map>

#include "tests/support/damage.h"
#include "tests/support/pictures.h"

namespace planish::test {
namespace {

Image printed(const View& picture) {
  return as_halftone(picture, {4.3F, 20});
}

Image compressed(const View& picture) {
  const Rect area = picture.rect();
  return copy_of(as_jpeg(picture.window(area.cells(16).scaled(16)), 12).window(area));
}

Image dusty(const View& picture) {
  return with_dust(picture, 4, 20);
}

Image skin_coloured(const View& picture) {
  const Rect area = picture.rect();
  return paint(area.width, area.height, picture.channels(), [&](int c, int x, int y) {
    return (0.8F - 0.13F * c) * (0.8F + 0.4F * *picture.at(c, x, y));
  });
}

}  // namespace

const Traits& traits_of(const Filter& filter) {
  static const std::map<std::string_view, Traits> table = {
      {"cartoon", {.relative_size = "size"}},
      {"denoise", {.is_smoother = true}},
      {"denoise-nonlocal", {.is_smoother = true}},
      {"descreen", {.add_work = printed, .measures_added_work = true}},
      {"enhance-detail", {.relative_size = "size"}},
      {"extract-edges", {.relative_size = "size"}},
      {"pencil", {.relative_size = "size"}},
      {"remove-specks", {.add_work = dusty}},
      {"remove-texture", {.is_smoother = true, .relative_size = "size"}},
      {"repair-jpeg", {.add_work = compressed}},
      {"sharpen", {}},
      {"smooth", {.is_smoother = true, .relative_size = "size", .rematching = "mode=paper"}},
      {"smooth-masked", {.relative_size = "size"}},
      {"smooth-region", {.finds_subject = true, .relative_size = "size"}},
      {"smooth-skin", {.add_work = skin_coloured, .relative_size = "size", .tolerance = 0.015}},
      {"split-layers", {.relative_size = "size"}},
      {"superpixels", {.relative_size = "size"}},
      {"tone-map", {.relative_size = "size"}},
  };
  return table.at(filter.name);
}

}  // namespace planish::test
