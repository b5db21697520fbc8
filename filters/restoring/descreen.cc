// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/descreen.h"

#include "filters/networks/networks.h"
#include "filters/networks/screen_correction.h"
#include "filters/restoring/embossing.h"
#include "filters/stages/pointwise.h"
#include "filters/stages/resample.h"

namespace planish {
namespace {

// The network was trained on periods up to about this. Coarser screens are halved first.
constexpr float kCoarsestForNetwork = 11;

// What to add to the picture, and how far each pixel is part of the pattern.
struct Removal {
  Stage correction;
  Stage gate;
};

Stage correction_and_gate(const Stage& scan, float irregularity) {
  return derive(
      {scan, descreen_network().reach()}, scan.channels() + 1,
      [irregularity, bounds = scan.bounds()](const View& picture, Rect area, Runner& runner) {
        return screen_correction(picture, irregularity, bounds, area, runner);
      });
}

// A `period` of 0 means that there is no screen. `is_read_once` if one stage reads the result.
Removal without_screen(GraphBuilder& graph, float period, float irregularity, bool is_read_once) {
  const Stage input = graph.input();
  if (period == 0) {
    const Stage nothing = mapped([](float /*value*/) { return 0.0F; }, channels_of(input, 0, 1));
    return {nothing, nothing};
  }
  const int colours = input.channels();
  const Stage small = small_copy(graph, input, levels_for(period, kCoarsestForNetwork));
  Stage both = correction_and_gate(small, irregularity);
  both =
      is_read_once && small.grid().level == 0 ? graph.cached_for_sliders(both) : graph.cached(both);
  const Stage correction = enlarged(channels_of(both, 0, colours), input.grid());
  const Stage gate = enlarged(channels_of(both, colours, 1), input.grid());
  if (small.grid().level == 0) return {correction, gate};

  // What halving lost is the dots' edges on a screen, and elsewhere the sharpness of type.
  const auto with_fine_part = [](float coarse, float share, float value, float blurred) {
    return coarse - saturate(2 * share) * (value - blurred);
  };
  return {mapped(with_fine_part, correction, gate, input, enlarged(small, input.grid())), gate};
}

Removal without_embossing(GraphBuilder& graph, const Honeycomb& honeycomb) {
  const Stage correction =
      graph.cached(derive({graph.input(), embossing_reach(honeycomb)}, 1,
                          [honeycomb](const View& picture, Rect area, Runner& runner) {
                            return embossing_correction(picture, honeycomb, area, runner);
                          }));
  return {correction, mapped([](float /*value*/) { return 1.0F; }, correction)};
}

}  // namespace

Stage descreen(GraphBuilder& graph, const Descreening& options) {
  // The blur that sharpens, and that hides a screen, in periods; and the period if none was found.
  constexpr float kBlur = 0.4F;
  constexpr float kLeastPeriod = 3;

  const Screen& measured = options.measured;
  const bool is_embossed =
      options.pattern == Pattern::kEmbossed ||
      (options.pattern == Pattern::kMeasured && options.period == 0 && measured.is_embossed > 0);
  float period = options.period > 0 ? options.period : measured.period;
  if (is_embossed) period = measured.honeycomb.first.period();
  // A fine screen in which no period was found probably has none left.
  const float irregularity =
      measured.period == 0 && period < 2 * kLeastPeriod ? 1 : measured.irregularity;
  if (options.pattern == Pattern::kPrint && period == 0) period = kLeastPeriod;
  const float share = std::min(options.strength, 1.0F);
  const float excess = options.strength - share;
  const bool only_removes = excess == 0 && options.sharpness == 0;
  const auto [correction, gate] = is_embossed
                                      ? without_embossing(graph, measured.honeycomb)
                                      : without_screen(graph, period, irregularity, only_removes);

  Stage clean = mapped([share](float value, float change) { return value + share * change; },
                       graph.input(), correction);
  if (only_removes) return clean;

  // Above 1, the strength blurs what is left, and by 2 does so even where the gate is shut.
  const auto finish = [excess, sharpness = share * options.sharpness](float value, float soft,
                                                                      float open) {
    return value + (sharpness * open - excess * mix(open, 1, excess)) * (value - soft);
  };
  return mapped(finish, clean, blurred(graph, clean, kBlur * std::max(period, kLeastPeriod)), gate);
}

}  // namespace planish
