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

void time_loops(benchmark::State& state, const Filter& filter, const std::string& text) {
  const Owned<GeglBuffer> input = photo(kMegapixels, kBytes, damage_for(filter.name));
  const GeglRectangle* extent = gegl_buffer_get_extent(input.get());
  const Owned<GeglBuffer> output(gegl_buffer_new(extent, babl_format(kBytes)));
  Renderer renderer(filter);
  renderer.configure(Settings::parse(filter.controls, text), babl_format(kBytes), *extent);

  double on_one = 0, on_two = 0, on_many = 0;
  renderer.runner().time_tasks([&](std::span<const double> tasks) {
    on_one += loop_seconds(tasks, 1);
    on_two += loop_seconds(tasks, 2);
    on_many += loop_seconds(tasks, kManyCores);
  });
  use_threads(1);
  const auto start = std::chrono::steady_clock::now();
  while (state.KeepRunning()) renderer.render({input.get()}, renderer.bounds(), output.get());
  const double all =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  use_threads(0);

  const double serial = all - on_one;
  state.counters["serial"] = serial / all;
  state.counters["imbalance"] = (2 * on_two - on_one) / all;
  state.counters["many"] = (serial + on_many) / all;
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
    add_benchmark("cores/" + operation_of(subject), 1, [subject](benchmark::State& state) {
      time_loops(state, find_filter(subject.first), subject.second);
    });
  }
  return report;
}

}  // namespace planish::timing
