// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/runner.h"

#include <atomic>
#include <chrono>
#include <exception>
#include <limits>
#include <thread>

#include "filters/image/spin_pool.h"

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace planish {
namespace {

// Denormals slow some processors severalfold. The thread is the host's, so its mode is put back.
class FlushDenormals {
 public:
  FlushDenormals() { write_mode(saved_ | kFlushBits); }
  ~FlushDenormals() { write_mode(saved_); }

 private:
#if defined(__SSE2__)
  using Mode = unsigned;
  static constexpr Mode kFlushBits = 0x8040;  // FTZ and DAZ in MXCSR.
  static Mode read_mode() {
    return _mm_getcsr();
  }
  static void write_mode(Mode mode) {
    _mm_setcsr(mode);
  }
#elif defined(__aarch64__)
  using Mode = std::uint64_t;
  static constexpr Mode kFlushBits = Mode{1} << 24;  // FZ in FPCR.
  static Mode read_mode() {
    Mode mode = 0;
    asm volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
  }
  static void write_mode(Mode mode) {
    asm volatile("msr fpcr, %0" : : "r"(mode));
  }
#else
  using Mode = unsigned;
  static constexpr Mode kFlushBits = 0;
  static Mode read_mode() {
    return 0;
  }
  static void write_mode(Mode /*mode*/) {}
#endif

  Mode saved_ = read_mode();
};

thread_local bool inside_task = false;

// No tile is more than half of a thread's share of what is left, down to a height at which margins
// would cost more than waiting does.
std::vector<Rect> tapering_tiles(Rect area, int width, int height, int threads) {
  constexpr int kMostParts = 6;
  if (threads <= 1 || area.empty()) return split(area, width, height);
  const int across = ceil_div(area.width, width);
  std::vector<Rect> tiles;
  for (Rect left = area; !left.empty();) {
    const std::int64_t fair = std::int64_t{left.height} * across / (2 * threads);
    const auto rows =
        static_cast<int>(std::clamp<std::int64_t>(fair, ceil_div(height, kMostParts), height));
    for (int x = left.x; x < left.right(); x += width)
      tiles.push_back(Rect{x, left.y, width, rows} & left);
    left.y += rows;
    left.height -= rows;
  }
  return tiles;
}

}  // namespace

void Runner::for_each(int count, const std::function<void(int)>& task) {
  if (inside_task) {
    for (int index = 0; index < count; ++index) task(index);
    return;
  }
  if (!report_times_) return share_out(count, task);

  std::vector<double> seconds(count);
  share_out(count, [&](int index) {
    const auto start = std::chrono::steady_clock::now();
    task(index);
    seconds[index] =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  });
  report_times_(seconds);
}

void Runner::share_out(int count, const std::function<void(int)>& task) {
  std::atomic<int> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const std::function<void()> worker = [&] {
    const FlushDenormals flush;
    inside_task = true;
    try {
      for (int index = next++; index < count && !failed; index = next++) {
        if (cancelled()) throw Cancelled();
        task(index);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    inside_task = false;
  };

  if (count <= 1) {
    worker();
  } else if (pool_ != nullptr) {
    pool_->run(worker);
  } else {
    spread(count, worker);
  }
  if (failure) std::rethrow_exception(failure);
}

void Runner::with_spin_pool(const std::function<void()>& work) {
  if (inside_task || pool_ != nullptr) return work();
  SpinPool pool;
  std::exception_ptr failure;
  spread(std::numeric_limits<int>::max(), [&, leader = std::this_thread::get_id()] {
    if (std::this_thread::get_id() != leader) return pool.help();
    pool_ = &pool;
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    pool_ = nullptr;
    pool.stop();
  });
  if (failure) std::rethrow_exception(failure);
}

void Runner::for_each_tile(Rect area, int width, int height,
                           const std::function<void(Rect)>& task) {
  const int sharing = inside_task ? 1 : report_times_ ? pretended_threads_ : threads();
  for_each_of(tapering_tiles(area, width, height, sharing), task);
}

void Runner::for_each_exact_tile(Rect area, int width, int height,
                                 const std::function<void(Rect)>& task) {
  for_each_of(split(area, width, height), task);
}

void Runner::for_each_of(const std::vector<Rect>& tiles, const std::function<void(Rect)>& task) {
  if (!inside_task) {
    for (const Rect tile : tiles) pixels_visited_ += tile.pixels();
  }
  for_each(static_cast<int>(tiles.size()), [&](int index) { task(tiles[index]); });
}

void Runner::for_each_row(Rect area, const std::function<void(int)>& task) {
  // Enough that handing out a task costs little beside a simple loop over it.
  constexpr int kPixelsPerTask = 8192;
  if (area.empty()) return;
  for_each_tile(area, area.width, ceil_div(kPixelsPerTask, area.width), [&](Rect strip) {
    for (int y = strip.y; y < strip.bottom(); ++y) task(y);
  });
}

}  // namespace planish
