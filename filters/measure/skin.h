// SPDX-License-Identifier: LGPL-3.0-or-later

// Finding the colours of a portrait's skin, and the sizes of its faces.
//
// Skin of every tone has much the same hue; what differs is its brightness and its saturation. So
// colours are compared as logarithms, in which shading leaves hue and saturation as they are.
//
// The constants were chosen by a model's eye, on six studio portraits and a few snapshots.
#pragma once

#include <cmath>

#include "filters/graph/measurer.h"
#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"

namespace planish {

/// Keeps the noise of deep shadows from counting as colour.
inline constexpr float kSkinBlack = 0.04F;

inline float skin_logarithm(float value) {
  return quick_log2(std::max(value, 0.0F) + kSkinBlack);
}

/// kToOpponent of the skin_logarithm()s.
struct SkinColour {
  float light = 0;
  float warmth = 0;
  float green = 0;

  bool is_grey() const { return std::abs(warmth) + std::abs(green) < 1e-4F; }
};

/// From a picture that has a SkinColour's channels.
SkinColour colour_at(const View& colours, Rect pixel);

/// From 0 to 1: whether anybody's skin could have this colour, under ordinary light.
float plausibility(SkinColour colour);

struct Face {
  /// In pixels; 0 if there is none.
  float width = 0;
  SkinColour colour;
  /// How much its light differs from one pixel to the next, where the face is kFaceForGrain wide.
  float grain = 0;
};

/// A face, or its shaded side, whose colour counts as skin only around its middle.
struct SkinPatch {
  Place place;
  Face face;
};

struct Skin {
  static constexpr int kMostPatches = 24;

  /// Its colour counts as skin anywhere.
  Face main;
  std::array<SkinPatch, kMostPatches> patches;
};

inline constexpr float kFaceForGrain = 250;

/// From 0 to 1: whether `colour` could be skin of the colour `own`, in shade or in a highlight.
/// `tolerance` is a factor on every limit.
inline float likeness(SkinColour colour, SkinColour own, float tolerance) {
  constexpr float kLeastSaturation = 0.03F;
  const float saturation = std::sqrt(square(own.warmth) + square(own.green)) + kLeastSaturation;
  const float warmth = colour.warmth - own.warmth;
  const float green = colour.green - own.green;
  const float along = (warmth * own.warmth + green * own.green) / saturation;
  const float lighter = colour.light - own.light;
  const float in_hue =
      (square(warmth) + square(green) - square(along)) / square(0.045F + 0.16F * saturation);
  const float in_saturation = square(along / (saturation * (along < 0 ? 0.62F : 1.1F)));
  const float in_light = square(lighter / (lighter < 0 ? 1.25F : 1.4F));
  const float distance = std::sqrt(square(in_hue) + square(in_saturation) + square(in_light));
  return 1 - smooth_step(0.5F, 1.5F, distance / square(tolerance));
}

/// With a Sampler::place(), the skin is whatever is there, and has no patches.
extern const Estimator<Skin> kSkinEstimator;

}  // namespace planish
