// SPDX-License-Identifier: LGPL-3.0-or-later

// Several filters, one after the other.
#pragma once

#include <gegl.h>

#include "filters/catalogue/suggestion.h"

namespace planish {

using Progress = std::function<void(double done)>;

/// The progress of one among `count` equal parts of a task.
Progress part_of(const Progress& whole, std::size_t index, std::size_t count);

bool changes_nothing(const Step& step);

/// Whether any of them makes parts of the picture transparent.
bool draws_alpha(const std::vector<Step>& steps);

/// From `input` to `output`, with floating point in between, as in a GEGL graph. It writes all of
/// the result, or only `area` if that is not empty. There is at least one step.
void render_chain(const std::vector<Step>& steps, GeglBuffer* input, GeglBuffer* output,
                  const Progress& progress, Rect area = {});

Suggestion suggest_for(GeglBuffer* picture);

}  // namespace planish
