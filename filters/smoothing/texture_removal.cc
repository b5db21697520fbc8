#include "filters/smoothing/texture_removal.h"

#include <cmath>

#include "filters/smoothing/paper_stages.h"
#include "filters/stages/at_scale.h"
#include "filters/stages/pointwise.h"

namespace planish {
namespace {

// Runs `smoother` at the size where the texture's scale is at most kWorkingTextureScale.
Stage at_texture_scale(GraphBuilder& graph, const Texture& texture,
                       const std::function<Stage(const Stage&, const Texture&)>& smoother) {
  const int levels = levels_for(texture.scale, kWorkingTextureScale);
  Texture smaller = texture;
  smaller.scale = std::min(at_level(texture.scale, levels), kWorkingTextureScale);
  return at_scale(graph, graph.input(), levels, texture.luma / 2, Edges::kClean,
                  [&](const Stage& small) { return smoother(small, smaller); });
}

// How many times more a difference in colour should count than one in brightness. Most texture is
// light and shade, which leaves colour as the better sign of an edge.
float colour_weight(const Texture& texture) {
  constexpr float kShareOfRatio = 0.4F;
  constexpr float kMost = 2.5F;
  return std::clamp(kShareOfRatio * texture.luma / std::max(texture.chroma, 1e-9F), 1.0F, kMost);
}

// Compared with the paper's settings: a wider blur and a softer threshold, which keep thin lines
// and still leave no texture along them. Coarse texture is more regular, so it needs relatively
// less blur.
KernelRegression suited_to(const Texture& texture) {
  return {.texture_scale = 1.7F * std::pow(texture.scale, 0.7F),
          .spatial_sigma = std::max(2.5F * texture.scale, 2.0F),
          .range_sigma = 0.5F * texture.luma,
          .iterations = 4,
          .alpha = 0.22F,
          .beta = 0.75F};
}

}  // namespace

Texture texture_to_remove(const Texture& measured, const TextureFactors& factors) {
  // Texture stronger than this is as strong as the outlines, which must not go with it.
  constexpr float kStrongest = 0.09F;
  const float contrast =
      factors.contrast * factors.strength * std::min(kStrongest / measured.luma, 1.0F);
  return {measured.scale * factors.size * std::sqrt(factors.strength), measured.luma * contrast,
          measured.chroma * contrast};
}

Stage regressed_structure(GraphBuilder& graph, const Texture& texture) {
  return at_texture_scale(graph, texture, [&](const Stage& small, const Texture& scaled) {
    const ColourMatrix to_working = with_colour_gain(kToOpponent, colour_weight(scaled));
    KernelRegression settings = suited_to(scaled);
    // The filter's distances are the RMS over the channels, and those of opponent colours their
    // sum.
    settings.range_sigma /= std::sqrt(static_cast<float>(small.channels()));
    return converted(kernel_regression(graph, converted(small, to_working), settings),
                     inverse(to_working));
  });
}

Stage regressed_texture_map(GraphBuilder& graph, const Texture& texture) {
  return at_texture_scale(graph, texture, [](const Stage& small, const Texture& scaled) {
    return texture_map(small, suited_to(scaled));
  });
}

Stage nonlocal_structure(GraphBuilder& graph, const Texture& texture) {
  return at_texture_scale(graph, texture, [&](const Stage& small, const Texture& scaled) {
    // The thresholds follow the texture's contrast, and the guide's blur its scale.
    return guided_nonlocal(graph, small, {.search = 11},
                           {.luma = 1.5F * scaled.luma,
                            .chroma = 2 * scaled.chroma,
                            .colour_weight = colour_weight(scaled),
                            .edge = 1.5F * scaled.luma,
                            .guide_blur = 0.68F * std::pow(scaled.scale, 0.6F)});
  });
}

}  // namespace planish
