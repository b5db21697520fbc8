// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/smoothing/smoother.h"

#include <cmath>

#include "filters/smoothing/paper_stages.h"
#include "filters/stages/at_scale.h"

namespace planish {
namespace {

// Two passes, since a single box leaves its own shape in the result.
Stage by_window_gaussian(const Stage& input, float size, float contrast) {
  const WindowGaussian settings = {.radius = std::max(static_cast<int>(std::lround(size / 2)), 1),
                                   .guide_sigma = 0.5F,
                                   .threshold = 1000,
                                   .range_sigma = 0.6F * contrast};
  return window_gaussian(window_gaussian(input, settings), settings);
}

Stage by_kernel_regression(GraphBuilder& graph, const Stage& input, float size, float contrast) {
  return kernel_regression(graph, input,
                           {.texture_scale = std::max(size / 5, 0.5F),
                            .spatial_sigma = std::max(size / 2, 1.0F),
                            .range_sigma = 0.35F * contrast,
                            .iterations = 3});
}

Stage by_pixel_nonlocal(GraphBuilder& graph, const Stage& input, float size, float contrast) {
  const int passes = std::clamp(static_cast<int>(std::lround(size)), 2, 8);
  return guided_nonlocal(graph, input, {.search = 9, .iterations = passes},
                         {.luma = 1.2F * contrast,
                          .chroma = 0.5F * contrast,
                          .colour_weight = 2,
                          .edge = contrast / 2,
                          .guide_blur = size / 10});
}

}  // namespace

Stage smoothed(GraphBuilder& graph, const Stage& input, const Smoothing& smoothing) {
  // The size that the papers' filters suit; anything larger is reduced to it.
  constexpr float kNativeSize = 10;
  const int levels = levels_for(smoothing.size, kNativeSize);
  const float size = std::min(at_level(smoothing.size, levels), kNativeSize);
  const float contrast = std::max(smoothing.contrast, 1e-4F);
  const auto smoother = [&](const Stage& small) {
    switch (smoothing.smoother) {
      case Smoother::kDenoise:
        return by_window_gaussian(small, size, contrast);
      case Smoother::kRemoveTexture:
        return by_kernel_regression(graph, small, size, contrast);
      case Smoother::kSmooth:
        break;
    }
    return by_pixel_nonlocal(graph, small, size, contrast);
  };
  return at_scale(graph, input, levels, smoother, snapping_edges(contrast));
}

}  // namespace planish
