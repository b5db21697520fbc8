// SPDX-License-Identifier: LGPL-3.0-or-later

// Usage: planish-benchmark PHOTO [--benchmark_filter=peers|sizes|cores|previews|kernels]
#include <cmath>
#include <iostream>

#include "filters/catalogue/catalogue.h"
#include "plugin/gegl/operation.h"
#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

class Collector final : public benchmark::ConsoleReporter {
 public:
  Collector() : ConsoleReporter(OO_None) { SetOutputStream(&std::cerr); }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const std::string& name = run.run_name.function_name;
      results.add(name, run.real_accumulated_time);
      for (const auto& counter : run.counters)
        results.add(name + "/" + counter.first, counter.second);
      ConsoleReporter::ReportRuns({run});
    }
  }

  Results results;
};

}  // namespace

void Results::add(const std::string& name, double value) {
  least_[name] = std::fmin((*this)[name], value);
}

double Results::operator[](const std::string& name) const {
  const auto found = least_.find(name);
  return found == least_.end() ? NAN : found->second;
}

void add_benchmark(const std::string& name, int repetitions,
                   const std::function<void(benchmark::State&)>& body) {
  benchmark::RegisterBenchmark(name.c_str(), body)
      ->Iterations(1)
      ->Repetitions(repetitions)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

}  // namespace planish::timing

int main(int argc, char** argv) try {
  using namespace planish::timing;
  benchmark::Initialize(&argc, argv);
  if (argc != 2)
    throw std::runtime_error("Usage: planish-benchmark PHOTO [--benchmark_filter=SECTION]");
  // Only GEGL's own operations, so that an installed Planish is not the one that is timed.
  g_setenv("GEGL_PATH", PLANISH_GEGL_OPERATIONS, TRUE);
  gegl_init(nullptr, nullptr);
  use_gimps_tile_cache();
  for (const planish::Filter* filter : planish::catalogue()) planish::register_operation(*filter);
  load_photo(argv[1]);
  use_threads(0);

  const Report reports[] = {add_peers(),    add_sizes(),    add_cores(),
                            add_previews(), add_painting(), add_kernels()};
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  for (const Report& report : reports) report(collector.results);
  gegl_exit();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
