#include "filters/smoothers/smoother.h"

#include <cmath>

#include "filters/smoothers/at_scale.h"
#include "filters/smoothers/kernel_regression.h"
#include "filters/smoothers/pixel_nonlocal.h"
#include "filters/smoothers/window_gaussian.h"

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

Stage by_kernel_regression(Scene& scene, const Stage& input, float size, float contrast) {
  return kernel_regression(scene, input,
                           {.texture_scale = std::max(size / 5, 0.5F),
                            .spatial_sigma = std::max(size / 2, 1.0F),
                            .range_sigma = 0.35F * contrast,
                            .iterations = 3});
}

Stage by_pixel_nonlocal(Scene& scene, const Stage& input, float size, float contrast) {
  const int passes = std::clamp(static_cast<int>(std::lround(size)), 2, 8);
  return guided_nonlocal(scene, input, {.search = 9, .iterations = passes},
                         {.luma = 1.2F * contrast,
                          .chroma = 0.5F * contrast,
                          .colour_weight = 2,
                          .edge = contrast / 2,
                          .guide_blur = size / 10});
}

}  // namespace

Parameter smoother_parameter(Smoother initial) {
  return {.name = kSmoother,
          .label = N_("Smoother"),
          .tooltip = N_("The filter that separates shapes from detail"),
          .kind = Kind::kChoice,
          .initial = static_cast<double>(initial),
          .choices = {{"denoise", N_("Denoise")},
                      {"remove-texture", N_("Remove Texture")},
                      {"smooth", N_("Smooth")}}};
}

Stage smoothed(Scene& scene, const Stage& input, const Smoothing& smoothing) {
  // The size that the papers' filters suit; anything larger is reduced to it.
  constexpr float kNativeSize = 10;
  const int levels = levels_for(smoothing.size, kNativeSize);
  const float size = std::min(smoothing.size / static_cast<float>(1 << levels), kNativeSize);
  const float contrast = std::max(smoothing.contrast, 1e-4F);
  return at_scale(scene, input, levels, contrast, Edges::kFromInput, [&](const Stage& small) {
    switch (smoothing.smoother) {
      case Smoother::kDenoise:
        return by_window_gaussian(small, size, contrast);
      case Smoother::kRemoveTexture:
        return by_kernel_regression(scene, small, size, contrast);
      case Smoother::kSmooth:
        break;
    }
    return by_pixel_nonlocal(scene, small, size, contrast);
  });
}

}  // namespace planish
