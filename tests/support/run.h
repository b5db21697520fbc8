// SPDX-License-Identifier: LGPL-3.0-or-later

// Running the core without a host.
#pragma once

#include <array>
#include <map>

#include "filters/catalogue/catalogue.h"
#include "filters/graph/job.h"

namespace planish::test {

/// Each smoother that an effect can be built on.
inline constexpr std::array kSmoothers = {"smoother=denoise", "smoother=remove-texture",
                                          "smoother=smooth"};

class ThreadRunner final : public Runner {
 public:
  explicit ThreadRunner(int threads) : threads_(threads) {}

 private:
  void spread(int max_threads, const std::function<void()>& worker) override;
  int threads() const override { return threads_; }

  int threads_;
};

/// Serves pixels of 1 to 4 channels, where an even number means that the last is alpha.
class MemoryHost final : public Host {
 public:
  explicit MemoryHost(View input) : pixels(std::move(input)) {}

  Canvas canvas() const;

  View read_input(Rect area, Runner& runner) override;
  View read_mask(Rect area, Runner& runner) override;
  std::unique_ptr<Store> make_store(Rect bounds, int channels) override;

  View pixels;
  /// White if empty.
  View mask;
  /// The bounding box and the sum of all reads of the input.
  Rect touched;
  std::int64_t pixels_read = 0;
  int stores_made = 0;
};

/// A job with its host.
struct Rig {
  Rig(const Filter& filter, const Settings& settings, const View& input, int threads = 2);

  View render(Rect area) { return job.render(area, runner); }
  View render() { return render(host.pixels.rect()); }

  MemoryHost host;
  ThreadRunner runner;
  Job job;
};

View run(const Filter& filter, const Settings& settings, const View& input);

/// run("denoise", "radius=4", picture)
View run(std::string_view filter, std::string_view settings, const View& input);

/// Renders a graph that is not a filter of the catalogue.
View run(const std::function<Stage(GraphBuilder&)>& build, const View& input);

/// Calls `check` with each vector instruction set that this processor has as the only one.
void for_each_target(const std::function<void(const char* target)>& check);

}  // namespace planish::test
