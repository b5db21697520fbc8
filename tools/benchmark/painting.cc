// SPDX-License-Identifier: LGPL-3.0-or-later

// What a person waits for after a dab of the brush under a layer effect on 12 MP.
#include <cmath>
#include <cstdio>

#include "plugin/common/buffers.h"
#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

constexpr const char* kFilters[] = {"denoise", "denoise-nonlocal", "repair-jpeg", "enhance-detail"};

std::string name_of(const char* filter) {
  return std::string("painting/") + filter;
}

// The mean over dabs along a diagonal, some of which fall on the corners of blocks.
constexpr int kDabs = 8;

void time_dabs(benchmark::State& state, const char* filter) {
  const Owned<GeglBuffer> input = photo(12, kBytes, damage_for(filter));
  const Run run(input.get(), std::string("planish:") + filter);
  run.render_as_canvas();
  Rect stale;
  const auto note =
      +[](GeglNode*, const GeglRectangle* area, Rect* all) { *all = *all | to_rect(*area); };
  const gulong handler = g_signal_connect(run.node(), "invalidated", G_CALLBACK(note), &stale);
  const Owned<GeglColor> paint(gegl_color_new("gray"));
  while (state.KeepRunning()) {
    for (int n = 0; n < kDabs; ++n) {
      const GeglRectangle dab = {700 + 370 * n, 600 + 210 * n, 50, 50};
      gegl_buffer_set_color(input.get(), &dab, paint.get());
      run.render(to_gegl(std::exchange(stale, {}) & to_rect(run.extent())));
    }
  }
  g_signal_handler_disconnect(run.node(), handler);
}

void report(const Results& results) {
  if (std::isnan(results[name_of(kFilters[0])])) return;
  std::puts("\n| Filter | Seconds for a dab |\n| --- | --- |");
  for (const char* filter : kFilters) {
    std::printf("| `%s` | %.2f |\n", filter, results[name_of(filter)] / kDabs);
  }
}

}  // namespace

Report add_painting() {
  for (const char* filter : kFilters) {
    add_benchmark(name_of(filter), 2,
                  [filter](benchmark::State& state) { time_dabs(state, filter); });
  }
  return report;
}

}  // namespace planish::timing
