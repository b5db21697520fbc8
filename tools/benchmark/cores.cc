// SPDX-License-Identifier: LGPL-3.0-or-later

// What more cores would gain, predicted from the time of each task on one.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>

#include "filters/catalogue/catalogue.h"
#include "plugin/common/renderer.h"
#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

constexpr double kMegapixels = 24;
constexpr int kManyCores = 16;

constexpr std::pair<const char*, const char*> kSubjects[] = {
    {"denoise", ""},          {"denoise", "auto=false"},
    {"remove-texture", ""},   {"remove-texture", "auto=false"},
    {"smooth", ""},           {"smooth", "auto=false"},
    {"denoise-nonlocal", ""}, {"descreen", ""},
    {"repair-jpeg", ""}};

// Each task goes to the core that is free first, as in a Runner.
double loop_seconds(std::span<const double> tasks, int cores) {
  std::vector<double> busy(cores);
  for (const double task : tasks) *std::ranges::min_element(busy) += task;
  return std::ranges::max(busy);
}

// In seconds, for a render on one thread whose loops are cut as for `cores`.
struct Times {
  double serial = 0;
  double tasks = 0;
  // What the same tasks would take on those cores.
  double shared = 0;
};

Times time_render(const Filter& filter, const std::string& text, GeglBuffer* input, int cores) {
  const GeglRectangle* extent = gegl_buffer_get_extent(input);
  const Owned<GeglBuffer> output(gegl_buffer_new(extent, babl_format(kBytes)));
  Renderer renderer(filter);
  renderer.configure(Settings::parse(filter.controls, text), babl_format(kBytes), *extent);
  renderer.set_single_pass(true);

  Times times;
  renderer.runner().time_tasks(cores, [&](std::span<const double> tasks) {
    times.tasks += loop_seconds(tasks, 1);
    times.shared += loop_seconds(tasks, cores);
  });
  const auto start = std::chrono::steady_clock::now();
  renderer.render({input}, renderer.bounds(), output.get());
  const std::chrono::duration<double> all = std::chrono::steady_clock::now() - start;
  times.serial = all.count() - times.tasks;
  return times;
}

void time_loops(benchmark::State& state, const Filter& filter, const std::string& text) {
  const Owned<GeglBuffer> input = photo(kMegapixels, kBytes, damage_for(filter.name));
  use_threads(1);
  while (state.KeepRunning()) {
    const Times two = time_render(filter, text, input.get(), 2);
    const Times many = time_render(filter, text, input.get(), kManyCores);
    const double all = two.serial + two.tasks;
    state.counters["serial"] = two.serial / all;
    state.counters["imbalance"] = (2 * two.shared - two.tasks) / all;
    state.counters["many"] = (many.serial + many.shared) / (many.serial + many.tasks);
  }
  use_threads(0);
}

std::string operation_of(const std::pair<const char*, const char*>& subject) {
  return std::string(subject.first) + (*subject.second != '\0' ? " " : "") + subject.second;
}

void report(const Results& results) {
  if (std::isnan(results["cores/" + operation_of(kSubjects[0])])) return;
  std::printf(
      "\n| Filter | Outside loops | Imbalance on two cores | Predicted gain on %d |\n"
      "| --- | --- | --- | --- |\n",
      kManyCores);
  for (const auto& subject : kSubjects) {
    const std::string name = "cores/" + operation_of(subject);
    std::printf("| `%s` | %.1f%% | %.1f%% | %.1f |\n", operation_of(subject).c_str(),
                100 * results[name + "/serial"], 100 * results[name + "/imbalance"],
                1 / results[name + "/many"]);
  }
}

}  // namespace

Report add_cores() {
  for (const auto& subject : kSubjects) {
    // Twice, as babl chooses its conversions, and a network reads its weights, on first use.
    add_benchmark("cores/" + operation_of(subject), 2, [subject](benchmark::State& state) {
      time_loops(state, find_filter(subject.first), subject.second);
    });
  }
  return report;
}

}  // namespace planish::timing
