#pragma once

#include "filters/graph/stage.h"
#include "filters/image/colour.h"

namespace planish {

/// convert(), as a stage.
inline Stage converted(const Stage& input, const ColourMatrix& matrix) {
  return derive({input}, input.channels(), Recipe::of("convert", matrix),
                [matrix](const View& image, Rect area, Runner& runner) {
                  return convert(image, matrix, area, runner);
                });
}

}  // namespace planish
