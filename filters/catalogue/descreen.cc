#include "filters/restoring/descreen.h"

#include "filters/catalogue/declarations.h"
#include "filters/graph/declaration.h"
#include "filters/stages/pointwise.h"

namespace planish {
namespace {

enum class Show { kResult, kRemoved };

struct Options : Descreening {
  Show show = Show::kResult;
};

Stage build(GraphBuilder& graph, const Options& options) {
  const Stage result = descreen(graph, options);
  return options.show == Show::kRemoved ? difference_on_grey(graph.input(), result) : result;
}

}  // namespace

Filter descreen_filter() {
  FilterDeclaration<Options> filter("descreen", N_("Descreen"),
                                    N_("Remove a printer's dots or the honeycomb of photo paper "
                                       "from a scan, and keep type and lines"),
                                    build);
  const When printed = filter.when(&Options::pattern, {Pattern::kMeasured, Pattern::kPrint});
  filter.add_number(&Options::strength, kStrength, N_("Strength"),
                    N_("How much of the pattern to remove. Above 1, what is left is blurred, and "
                       "at 2 so is type."),
                    {.range = {0, 2}});
  filter.add_number(&Options::sharpness, "sharpness", N_("Sharpness"),
                    N_("Sharpen the picture where a pattern was removed, or soften it below 0"),
                    {.range = {-1, 3}, .slider = {-1, 2}});
  filter.add_choice(
      &Options::pattern, "pattern", N_("Pattern"),
      N_("Say what was scanned, if the filter takes it for something else or finds nothing"),
      {{Pattern::kMeasured, "auto", N_("Automatic")},
       {Pattern::kPrint, "print", N_("Printed dots or lines")},
       {Pattern::kEmbossed, "embossed", N_("Embossed photo paper")}});
  filter.add_number(&Options::period, "period", N_("Dot spacing"),
                    N_("The distance from one printed dot to the next. At 0 it is measured."),
                    {.range = {0, 48}, .slider = {0, 24}, .digits = 1, .unit = Unit::kPixels},
                    {printed});
  filter.add_choice(&Options::show, "show", N_("Show"),
                    N_("The result, or what was removed around mid grey"),
                    {{Show::kResult, "result", N_("Result")},
                     {Show::kRemoved, "removed", N_("What is removed")}});
  filter.add_measurement(&Options::measured, kScreenEstimator);
  filter.changes_nothing = [](const Options& options) {
    return options.strength == 0 && options.show == Show::kResult;
  };
  return filter.finish();
}

}  // namespace planish
