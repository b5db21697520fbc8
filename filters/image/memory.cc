// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/memory.h"

#include <hwy/base.h>

#include <atomic>
#include <deque>
#include <mutex>
#include <new>

#include "filters/image/arena.h"

namespace planish {
namespace {

// Slabs would hide overruns and stale pointers from AddressSanitizer.
constexpr std::size_t kMebibyte = HWY_IS_ASAN ? 0 : std::size_t{1} << 20;

// A block's pictures lie in one arena. What a task needs for its tile lies in its thread's own, so
// that threads neither wait for one mutex nor take memory out of each other's caches.
constexpr std::size_t kSmallestShared = 2 * kMebibyte;
constexpr std::size_t kSharedSlab = 96 * kMebibyte;
constexpr std::size_t kSharedSpare = 2 * kSharedSlab;
constexpr std::size_t kThreadSlab = 8 * kMebibyte;
constexpr std::size_t kThreadSpare = 4 * kThreadSlab;

// GEGL has at most this many threads. Any more share arenas.
constexpr unsigned kThreadArenas = 64;

class Pool {
 public:
  Pool() {
    for (unsigned n = 0; n < kThreadArenas; ++n) by_thread_.emplace_back(kThreadSlab);
  }

  Arena& arena_for(std::size_t bytes) {
    if (limit_ != 0 && in_use() + bytes > limit_) throw std::bad_alloc();
    thread_local const unsigned thread = threads_seen_++;
    return bytes >= kSmallestShared ? shared_ : by_thread_[thread % kThreadArenas];
  }

  void add_users(int change) {
    const std::lock_guard lock(mutex_);
    users_ += change;
    shared_.keep_spare(users_ > 0 ? kSharedSpare : 0);
    for (Arena& arena : by_thread_) arena.keep_spare(users_ > 0 ? kThreadSpare : 0);
  }

  void set_limit(std::size_t bytes) { limit_ = bytes; }

 private:
  std::size_t in_use() const {
    std::size_t bytes = shared_.in_use();
    for (const Arena& arena : by_thread_) bytes += arena.in_use();
    return bytes;
  }

  Arena shared_{kSharedSlab};
  std::deque<Arena> by_thread_;
  std::atomic<unsigned> threads_seen_ = 0;
  std::atomic<std::size_t> limit_ = 0;
  std::mutex mutex_;
  int users_ = 0;
};

// Never destroyed: a host may free its operations after static destructors have run.
Pool& pool() {
  static Pool* const instance = new Pool;
  return *instance;
}

}  // namespace

std::shared_ptr<float> allocate_floats(std::size_t count) {
  const std::size_t bytes =
      hwy::RoundUpTo(std::max<std::size_t>(count, 1) * sizeof(float), Arena::kUnit);
  Arena& arena = pool().arena_for(bytes);
  std::byte* piece = arena.take(bytes);
  return {reinterpret_cast<float*>(piece),
          [&arena, piece, bytes](float*) { arena.give_back(piece, bytes); }};
}

void set_memory_limit(std::size_t bytes) {
  pool().set_limit(bytes);
}

MemoryRecycling::MemoryRecycling() {
  pool().add_users(1);
}

MemoryRecycling::~MemoryRecycling() {
  pool().add_users(-1);
}

}  // namespace planish
