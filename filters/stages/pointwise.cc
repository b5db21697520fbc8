// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/stages/pointwise.h"

namespace planish {

Stage converted(const Stage& colours, const ColourMatrix& matrix) {
  return derive({colours}, colours.channels(),
                [matrix](const View& image, Rect area, Runner& runner) {
                  return convert(image, matrix, area, runner);
                });
}

Stage luma_of(const Stage& colours) {
  return derive({colours}, 1, luma);
}

Stage channels_of(const Stage& stage, int first, int count) {
  return derive({stage}, count,
                [=](const View& image, Rect, Runner&) { return image.select(first, count); });
}

Stage as_grey(const Stage& stage, int channels) {
  return derive({stage}, channels, [channels](const View& grey, Rect area, Runner&) {
    return stacked(std::vector(channels, grey), area);
  });
}

Stage difference_on_grey(const Stage& whole, const Stage& part) {
  return mapped([](float all, float some) { return all - some + 0.5F; }, whole, part);
}

}  // namespace planish
