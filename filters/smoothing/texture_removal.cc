// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/smoothing/texture_removal.h"

#include <cmath>

#include "filters/kernels/gaussian.h"
#include "filters/kernels/nearest_colours.h"
#include "filters/smoothing/paper_stages.h"
#include "filters/stages/at_scale.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// How many times more a difference in colour should count than one in brightness. Most texture is
// light and shade, which leaves colour as the better sign of an edge.
float colour_weight(const Texture& texture) {
  constexpr float kShareOfRatio = 0.45F;
  constexpr float kMost = 2.5F;
  return std::clamp(kShareOfRatio * texture.luma / std::max(texture.chroma, 1e-9F), 1.0F, kMost);
}

// How nearest_colours() is run.
struct Restoring {
  // Of the original, in pixels.
  float blur;
  float spatial_sigma;
  float range_sigma;
  float colour_weight;
};

// `smooth`, with its edges and corners moved back to where they are in `original`.
Stage with_edges_restored(const Stage& smooth, const Stage& original, Restoring how) {
  // Trusting the original fully would soften faint edges.
  constexpr float kTrust = 0.65F;
  const auto restore = [how](const std::vector<View>& inputs, Rect area, Runner& runner) {
    const ColourMatrix to_working = with_colour_gain(kToOpponent, how.colour_weight);
    const ColourMatrix back = inverse(to_working);
    Image result(area, inputs[0].channels());
    runner.for_each_tile(area, 256, 64, [&](Rect tile) {
      const Image evidence = pointwise(
          tile, runner, [](float smooth, float original) { return mix(smooth, original, kTrust); },
          inputs[0], gaussian(inputs[1], how.blur, tile, runner));
      const Image chosen = nearest_colours(
          convert(inputs[0], to_working, inputs[0].around(tile, kNearestColoursReach), runner),
          convert(evidence, to_working, tile, runner), how.spatial_sigma, how.range_sigma, tile,
          runner);
      convert_into(result, tile, back, planes_of(chosen));
    });
    return result;
  };
  return combine({{smooth, kNearestColoursReach}, {original, gaussian_reach(how.blur)}},
                 smooth.channels(), restore);
}

int working_level(const Texture& texture) {
  return levels_for(texture.scale, kWorkingTextureScale);
}

Texture at_working_level(Texture texture) {
  texture.scale = std::min(at_level(texture.scale, working_level(texture)), kWorkingTextureScale);
  return texture;
}

// Runs `smoother` at the size where the texture's scale is at most kWorkingTextureScale, and
// restores the edges at that size and at each larger one.
Stage at_texture_scale(GraphBuilder& graph, const Texture& texture, const StageFilter& smoother) {
  const float colour = 1.8F * colour_weight(texture);
  const Restoring at_first = {0.22F * at_working_level(texture).scale, 2, 1.4F * texture.luma,
                              colour};
  const Restoring after_doubling = {0.7F, 3, 0.8F * texture.luma, colour};
  return at_scale(
      graph, graph.input(), working_level(texture),
      [&](const Stage& small) { return with_edges_restored(smoother(small), small, at_first); },
      [&](const Stage& coarse, const Stage& fine) {
        return with_edges_restored(enlarged(coarse, fine.grid()), fine, after_doubling);
      });
}

// Compared with the paper's settings: a softer threshold, which keeps thin lines and still leaves
// no texture along them. Each iteration has finer texture left to find than the last, and so can
// average further.
KernelRegression suited_to(const Texture& texture, int iteration) {
  const auto growing = [iteration](float factor) {
    return std::pow(factor, static_cast<float>(iteration));
  };
  return {.texture_scale = 1.4F * std::pow(texture.scale, 0.87F) * growing(0.77F),
          .spatial_sigma = std::max(3.3F * texture.scale, 2.0F) * growing(1.2F),
          .range_sigma = 0.47F * texture.luma,
          .iterations = 1,
          .alpha = 0.15F,
          .beta = 0.7F,
          .accuracy = Accuracy::kCoarse};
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
  constexpr int kIterations = 3;
  return at_texture_scale(graph, texture, [&](const Stage& small) {
    const ColourMatrix to_working = with_colour_gain(kToOpponent, colour_weight(texture));
    Stage current = converted(small, to_working);
    for (int iteration = 0; iteration < kIterations; ++iteration) {
      KernelRegression settings = suited_to(at_working_level(texture), iteration);
      // The filter's distances are the RMS over the channels, and those of opponent colours their
      // sum.
      settings.range_sigma /= std::sqrt(static_cast<float>(small.channels()));
      current = kernel_regression(graph, current, settings);
    }
    return converted(current, inverse(to_working));
  });
}

Stage regressed_texture_map(GraphBuilder& graph, const Texture& texture) {
  const Stage small = small_copy(graph, graph.input(), working_level(texture));
  return enlarged(texture_map(small, suited_to(at_working_level(texture), 0)),
                  graph.input().grid());
}

Stage nonlocal_structure(GraphBuilder& graph, const Texture& texture) {
  return at_texture_scale(graph, texture, [&](const Stage& small) {
    // The thresholds follow the texture's contrast, and the guide's blur its scale.
    return guided_nonlocal(graph, small, {.search = 11, .iterations = 7},
                           {.luma = 1.5F * texture.luma,
                            .chroma = 2 * texture.chroma,
                            .colour_weight = colour_weight(texture),
                            .edge = 1.5F * texture.luma,
                            .guide_blur = 0.68F * std::pow(at_working_level(texture).scale, 0.6F)});
  });
}

}  // namespace planish
