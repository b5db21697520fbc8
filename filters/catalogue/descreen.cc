// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/restoring/descreen.h"

#include "filters/catalogue/declarations.h"
#include "filters/catalogue/shared_parameters.h"

namespace planish {
namespace {

struct Options : Descreening {
  RemovalView show = RemovalView::kResult;
};

Stage build(GraphBuilder& graph, const Options& options) {
  return shown_as(options.show, graph.input(), descreen(graph, options));
}

}  // namespace

Filter descreen_filter() {
  FilterDeclaration<Options> filter("descreen", N_("Descreen"),
                                    N_("Remove halftone dots, moiré or the honeycomb of photo "
                                       "paper from a scan, and keep text and lines"),
                                    build);
  const When printed = filter.when(&Options::pattern, {Pattern::kMeasured, Pattern::kPrint});
  filter.add_number(&Options::strength, kStrength, N_("Strength"),
                    N_("How much of the pattern to remove. Values above 1 blur any that is left, "
                       "and 2 also blurs text."),
                    {.range = {0, 2}});
  filter.add_number(&Options::sharpness, "sharpness", N_("Sharpness"),
                    N_("Sharpen the picture where a pattern was removed, or soften it below 0"),
                    {.range = {-1, 3}, .slider = {-1, 2}});
  filter.add_choice(
      &Options::pattern, "pattern", N_("Pattern"),
      N_("Choose the kind of pattern yourself, if it is detected wrongly or not at all"),
      {{Pattern::kMeasured, "auto", N_("Automatic")},
       {Pattern::kPrint, "print", N_("Printed dots or lines")},
       {Pattern::kEmbossed, "embossed", N_("Embossed photo paper")}});
  filter.add_number(&Options::period, "period", N_("Dot spacing"),
                    N_("The distance from one printed dot to the next. At 0 it is measured."),
                    {.range = {0, 48}, .slider = {0, 24}, .digits = 1, .unit = Unit::kPixels},
                    {printed});
  add_removal_view(filter);
  filter.add_measurement(&Options::measured, kScreenEstimator);
  return filter.finish();
}

}  // namespace planish
