// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

namespace planish {

/// Shares one thread's parallel loops with helper threads, which spin between loops instead of
/// sleeping. A block takes dozens of short loops, and waking a thread for each would cost as much
/// as some of them do. A helper that has waited for long does go to sleep.
class SpinPool {
 public:
  /// Makes the calling thread a helper, and returns after stop().
  void help();

  /// Calls `worker` on this thread, and on every helper that arrives before that call returns; then
  /// waits for those helpers. `worker` must not throw, and only one thread may call this.
  void run(const std::function<void()>& worker);

  /// Lets help() return, now and for helpers that arrive later.
  void stop();

 private:
  void await(const std::function<bool()>& condition);
  void notify();

  std::atomic<const std::function<void()>*> worker_ = nullptr;
  std::atomic<unsigned> round_ = 0;
  std::atomic<int> working_ = 0;
  std::atomic<bool> stopped_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
};

}  // namespace planish
