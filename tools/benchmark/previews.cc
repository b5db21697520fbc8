// SPDX-License-Identifier: LGPL-3.0-or-later

// What a person waits for after moving a slider on a 24 MP layer. The requests are those of GIMP's
// preview, which starts with 128x128 pixels and can stop only between requests.
#include <chrono>
#include <cmath>
#include <cstdio>

#include "plugin/common/buffers.h"
#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

struct Move {
  const char* filter;
  const char* slider;
  double value;

  std::string name() const { return std::string("previews/") + filter + "/" + slider; }
};

constexpr Move kMoves[] = {
    {"denoise", "strength", 1.2},        {"denoise-nonlocal", "strength", 1.2},
    {"remove-texture", "strength", 1.2}, {"smooth", "strength", 1.2},
    {"enhance-detail", "fine", 2},       {"tone-map", "compression", 0.5},
};

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void time_move(benchmark::State& state, const Move& move) {
  const Owned<GeglBuffer> input = photo(24, kBytes, damage_for(move.filter));
  const Run run(input.get(), std::string("planish:") + move.filter);
  state.counters["whole"] = seconds_for([&] { run.render_as_canvas(); });
  gegl_node_set(run.node(), move.slider, move.value, nullptr);
  while (state.KeepRunning()) {
    double longest = seconds_for([&] { run.render({0, 0, 128, 128}); });
    state.counters["first"] = longest;
    for (const Rect request : split(to_rect(run.extent()), 512, 256)) {
      longest = std::max(longest, seconds_for([&] { run.render(to_gegl(request)); }));
    }
    state.counters["longest"] = longest;
  }
}

void report(const Results& results) {
  if (std::isnan(results[kMoves[0].name()])) return;
  std::puts(
      "\n| Filter | Slider | Whole render, s | First pixels | Longest wait for Escape | All again "
      "|\n| --- | --- | --- | --- | --- | --- |");
  for (const Move& move : kMoves) {
    const double whole = results[move.name() + "/whole"];
    const auto share = [&](const char* part) { return 100 * results[move.name() + part] / whole; };
    std::printf("| `%s` | `%s` | %.2f | %.0f%% | %.0f%% | %.0f%% |\n", move.filter, move.slider,
                whole, share("/first"), share("/longest"), share(""));
  }
}

}  // namespace

Report add_previews() {
  for (const Move& move : kMoves) {
    add_benchmark(move.name(), 2, [&move](benchmark::State& state) { time_move(state, move); });
  }
  return report;
}

}  // namespace planish::timing
