// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/graph/stage.h"
#include "filters/measure/skin.h"

namespace planish {

/// Faces of about one size, which are treated together. Like Skin, it can be part of a cache key.
struct Faces : Skin {
  /// The picture's own pixels, which the places and widths refer to.
  Rect picture;
};

/// The first has `skin.main`, and is for the whole picture. The others go over it in turn, the
/// widest first, as those reach into their neighbours.
std::vector<Faces> by_size(const Skin& skin, Rect picture);

/// The pixels of the picture in which `patch` counts at all.
Rect extent_of(const SkinPatch& patch, Rect picture);

/// From 0 to 1: how much `patch` counts in `area`, which is at `level`.
Image presence_of(const SkinPatch& patch, Rect picture, int level, Rect area);

/// The `value` of each patch's face around that patch, and otherwise `elsewhere`.
Stage by_face(const Faces& faces, const Grid& grid, float (*value)(const Face& face),
              float elsewhere);

/// `elsewhere`, but `own` around the patches of `faces`. Only there is `own` computed.
Stage around_faces(const Faces& faces, const Stage& own, const Stage& elsewhere);

}  // namespace planish
