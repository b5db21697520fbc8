// SPDX-License-Identifier: LGPL-3.0-or-later

// Parallel loops on threads that the host provides.
#pragma once

#include <functional>
#include <span>

#include "filters/image/rect.h"

namespace planish {

class SpinPool;

/// Thrown out of a loop whose runner was cancelled.
struct Cancelled {};

/// The base class runs everything on the calling thread.
class Runner {
 public:
  virtual ~Runner() = default;

  /// Calls `task` for 0 to `count` - 1, in any order and on any threads, with denormals flushed to
  /// zero. The first exception stops the loop and is rethrown here. A loop started from inside a
  /// task stays on that task's thread, so kernels can be composed tile by tile.
  void for_each(int count, const std::function<void(int index)>& task);

  /// Calls `task` for tiles of `width` by at most `height` that cover `area`. The last ones are
  /// lower, so that all threads finish at about the same time.
  void for_each_tile(Rect area, int width, int height, const std::function<void(Rect)>& task);

  /// The same for exactly the pieces of split(area, width, height).
  void for_each_exact_tile(Rect area, int width, int height, const std::function<void(Rect)>& task);

  /// Calls `task` for each row of `area`.
  void for_each_row(Rect area, const std::function<void(int y)>& task);

  /// Calls `work` on this thread, while the others wait in a SpinPool for the loops that it starts.
  /// That makes many short loops quicker, and changes nothing else. Calls may nest.
  void with_spin_pool(const std::function<void()>& work);

  /// The total area of the outermost tile and row loops so far: a measure of work without a clock.
  std::int64_t pixels_visited() const { return pixels_visited_; }

  /// For benchmarks: after each outermost loop, `report` gets the seconds that each task took.
  /// Tiles are cut as for this many `threads`, however many there are.
  void time_tasks(int threads, std::function<void(std::span<const double>)> report) {
    pretended_threads_ = threads;
    report_times_ = std::move(report);
  }

 protected:
  /// Calls `worker`, which does not throw, once on each of up to `max_threads` threads, and waits.
  /// The calling thread is one of them.
  virtual void spread(int /*max_threads*/, const std::function<void()>& worker) { worker(); }

  /// How many threads spread() has.
  virtual int threads() const { return 1; }

  /// Asked before each task, from any thread.
  virtual bool cancelled() const { return false; }

 private:
  void for_each_of(const std::vector<Rect>& tiles, const std::function<void(Rect)>& task);
  void share_out(int count, const std::function<void(int)>& task);

  std::function<void(std::span<const double>)> report_times_;
  int pretended_threads_ = 0;
  SpinPool* pool_ = nullptr;
  std::int64_t pixels_visited_ = 0;
};

}  // namespace planish
