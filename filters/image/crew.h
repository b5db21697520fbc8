#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

namespace planish {

/// Hands one thread's loops to helpers that stay awake between them. A block takes dozens of short
/// loops, and waking a thread for each costs as much as some of them do.
class Crew {
 public:
  /// On a helper's thread: takes part in loops until dismiss().
  void serve();

  /// Calls `worker` here and on every helper that arrives before this call of it returns, and waits
  /// for those. `worker` must not throw.
  void share(const std::function<void()>& worker);

  void dismiss();

 private:
  void await(const std::function<bool()>& condition);
  void announce();

  std::atomic<const std::function<void()>*> worker_ = nullptr;
  std::atomic<unsigned> round_ = 0;
  std::atomic<int> working_ = 0;
  std::atomic<bool> dismissed_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
};

}  // namespace planish
