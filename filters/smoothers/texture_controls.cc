#include "filters/smoothers/texture_controls.h"

#include <cmath>

#include "filters/kernels/pyramid.h"
#include "filters/smoothers/at_scale.h"

namespace planish {

Parameter texture_size_parameter() {
  return {.name = "size",
          .label = N_("Texture size"),
          .tooltip = N_("How coarse the texture to remove is, relative to what was measured"),
          .initial = 1,
          .range = {0.25, 16},
          .slider = {0.25, 4},
          .gamma = 2,
          .when = {when_automatic()}};
}

Parameter texture_contrast_parameter() {
  return {.name = "contrast",
          .label = N_("Texture contrast"),
          .tooltip = N_("How strong the texture to remove is, relative to what was measured"),
          .initial = 1,
          .range = {0.1, 16},
          .slider = {0.25, 4},
          .gamma = 2,
          .when = {when_automatic()}};
}

Texture texture_to_remove(const Scene& scene, const Settings& settings) {
  const Texture measured = Texture::from_values(scene.measurement());
  const float strength = settings.real(kStrength);
  // Texture stronger than this is as strong as the outlines, which must not go with it.
  constexpr float kStrongest = 0.09F;
  const float contrast =
      settings.real("contrast") * strength * std::min(kStrongest / measured.luma, 1.0F);
  return {measured.scale * settings.real("size") * std::sqrt(strength), measured.luma * contrast,
          measured.chroma * contrast};
}

Stage at_texture_scale(Scene& scene, const Texture& texture,
                       const std::function<Stage(const Stage&, const Texture&)>& smoother) {
  const int levels = levels_for(texture.scale, kWorkingTextureScale);
  Texture smaller = texture;
  smaller.scale = std::min(texture.scale / static_cast<float>(1 << levels), kWorkingTextureScale);
  return at_scale(scene, scene.input(), levels, texture.luma / 2, Edges::kClean,
                  [&](const Stage& small) { return smoother(small, smaller); });
}

float colour_weight(const Texture& texture) {
  constexpr float kShareOfRatio = 0.4F;
  constexpr float kMost = 2.5F;
  return std::clamp(kShareOfRatio * texture.luma / std::max(texture.chroma, 1e-9F), 1.0F, kMost);
}

}  // namespace planish
