// SPDX-License-Identifier: LGPL-3.0-or-later

// Retouching skin, by separating frequencies as a retoucher does.
//
// The finest detail is pores, and the coarsest the face's shape; both stay. Spots, freckles and
// blotches lie between. They are replaced by what kernel regression leaves, except along lines such
// as eyelids and the folds by the nose.
//
// The constants were chosen by a model's eye, on six studio portraits and a few snapshots.
#pragma once

#include "filters/graph/builder.h"
#include "filters/measure/skin.h"

namespace planish {

enum class SkinView { kResult, kMask };

/// filters/catalogue/smooth_skin.cc describes each option.
struct SkinSmoothing : Place {
  float strength = 1;
  float pores = 0.9F;
  float size = 1;
  float tolerance = 1;
  SkinView show = SkinView::kResult;
  Skin measured;
};

Stage smooth_skin(GraphBuilder& graph, const SkinSmoothing& options);

}  // namespace planish
