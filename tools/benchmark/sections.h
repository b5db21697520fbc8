// SPDX-License-Identifier: LGPL-3.0-or-later

// Each section registers its benchmarks, and afterwards turns their results into a Markdown table.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <map>
#include <string>

namespace planish::timing {

/// The least of each figure over the repetitions: "NAME" for seconds, "NAME/COUNTER" for a counter.
/// What was filtered out is NaN.
class Results {
 public:
  void add(const std::string& name, double value);
  double operator[](const std::string& name) const;

 private:
  std::map<std::string, double> least_;
};

using Report = std::function<void(const Results&)>;

/// `repetitions` of one iteration each, by the clock on the wall.
void add_benchmark(const std::string& name, int repetitions,
                   const std::function<void(benchmark::State&)>& body);

Report add_peers();
Report add_sizes();
Report add_cores();
Report add_previews();
Report add_painting();
Report add_kernels();

}  // namespace planish::timing
