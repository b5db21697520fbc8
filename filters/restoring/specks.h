// SPDX-License-Identifier: LGPL-3.0-or-later

// Removing dust, hairs, scratches and lone wrong pixels. A network says which pixels those are, and
// infilled() replaces them. Every other pixel stays exactly as it is.
#pragma once

#include "filters/graph/builder.h"

namespace planish {

enum class Shade { kBoth, kLight, kDark };
enum class SpeckView { kResult, kFound };

inline constexpr float kWidestSpeck = 48;

/// filters/catalogue/remove_specks.cc describes each option.
struct SpeckRemoval {
  float sensitivity = 1;
  float size = 0;
  Shade shade = Shade::kBoth;
  SpeckView show = SpeckView::kResult;
};

Stage remove_specks(GraphBuilder& graph, const SpeckRemoval& options);

/// All of a small picture, with its corner at the origin, by the network alone and at its own size.
Image without_specks(const View& picture, float sensitivity, Runner& runner);

}  // namespace planish
