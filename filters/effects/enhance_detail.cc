// Two smoothings split the luma into fine detail, coarse detail and a base, and each detail layer
// is added again. Every pixel's channels are scaled alike, so hue and saturation stay.
#include "filters/effects/enhance_detail.h"

#include <cmath>

#include "filters/effects/proportion.h"
#include "filters/effects/stages.h"
#include "filters/effects/textureness.h"
#include "filters/image/colour.h"
#include "filters/smoothers/smoother.h"

namespace planish {
namespace {

Controls controls() {
  return Controls(
      {smoother_parameter(Smoother::kDenoise),
       {.name = "fine",
        .label = N_("Fine detail"),
        .tooltip = N_("How much to add of textures such as hair and bark: 1 doubles them, and "
                      "below 0 they soften"),
        .initial = 1,
        .range = {-1, 8},
        .slider = {-1, 4}},
       {.name = "coarse",
        .label = N_("Coarse detail"),
        .tooltip = N_("How much to add of the local contrast that gives shapes their depth"),
        .initial = 0.5,
        .range = {-1, 8},
        .slider = {-1, 4}},
       {.name = "size",
        .label = N_("Detail size"),
        .tooltip = N_("Where fine detail ends, in thousandths of the image's longer side. Coarse "
                      "detail is up to six times as large."),
        .initial = 6,
        .range = {1, 40},
        .slider = {1, 20},
        .digits = 1},
       {.name = "threshold",
        .label = N_("Edge threshold"),
        .tooltip = N_("Contrast above this is an edge, and is left as it is"),
        .initial = 0.25,
        .range = {0.025, 1},
        .slider = {0.025, 0.5}}},
      {{"texture", N_("Crisp texture"), "fine=2 coarse=0"},
       {"clarity", N_("Clarity"), "fine=0.25 coarse=1.5"},
       {"dramatic", N_("Dramatic"), "fine=2 coarse=2.5"}});
}

// The factor that changes `brightness` by `change`, or by less as that nears black or takes the
// brightest channel, `peak`, to white: clipping would flatten the detail and shift the colour.
float gain_for(float brightness, float peak, float change) {
  constexpr float kDarkest = 1e-4F;
  constexpr float kLargestRise = 2;
  const float wanted = change / std::max(brightness, kDarkest);
  const float headroom = std::min(std::abs(1 - peak) / std::max(peak, kDarkest), kLargestRise);
  const float room = wanted > 0 ? headroom : 1;
  return 1 + wanted * room / std::sqrt(square(wanted) + square(room) + square(kDarkest));
}

Stage build(Scene& scene, const Settings& settings) {
  constexpr float kCoarseRatio = 6;
  constexpr float kLargestInSmallCopy = 10;
  const auto smoother = settings.choice<Smoother>(kSmoother);
  const float size = settings.real("size") * thousandth(scene.canvas());
  const float contrast = settings.real("threshold");

  const Stage whole = luma_of(scene.input());
  const Stage middle = scene.keep(smoothed(scene, whole, {smoother, size, contrast}));
  const Stage base = scene.keep(smoothed(scene, whole, {smoother, kCoarseRatio * size, contrast}));

  // Coarse textureness looks far around; a preview should not wait for all that at full size.
  const int level = levels_for(size, kLargestInSmallCopy);
  const float small_size = at_level(size, level);
  const Stage small_middle = scene.keep(
      smoothed(scene, small_copy(scene, whole, level), {smoother, small_size, contrast}));

  const float fine = settings.real("fine");
  const float coarse = settings.real("coarse");
  const Stage change = mapped(
      Recipe("detail", {fine, coarse}),
      [fine, coarse](float top, float mid, float low, float fine_share, float coarse_share) {
        return fine * fine_share * (top - mid) + coarse * coarse_share * (mid - low);
      },
      whole, middle, base, textureness(scene, whole, size, 1),
      textureness(scene, small_middle, kCoarseRatio * small_size, small_size));

  return combine({{scene.input()}, {change}}, scene.canvas().colours, Recipe("enhance"),
                 [](const std::vector<View>& inputs, Rect area, Runner& runner) {
                   const View& colours = inputs[0];
                   const Image gain = pointwise(
                       area, runner, [](auto... values) { return gain_for(values...); },
                       luma(colours, area, runner), brightest_channel(colours, area, runner),
                       inputs[1]);
                   return pointwise(area, runner, std::multiplies(), colours, gain);
                 });
}

bool adds_nothing(const Settings& settings) {
  return settings.real("fine") == 0 && settings.real("coarse") == 0;
}

}  // namespace

const Filter& enhance_detail_filter() {
  static const Filter filter = {
      .name = "enhance-detail",
      .title = N_("Enhance Detail"),
      .description = N_("Bring out texture and local contrast without halos, by boosting what "
                        "edge-preserving smoothing removes"),
      .controls = controls(),
      .build = build,
      .changes_nothing = adds_nothing};
  return filter;
}

}  // namespace planish
