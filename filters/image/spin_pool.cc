// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/spin_pool.h"

#include <thread>

namespace planish {

void SpinPool::help() {
  for (unsigned seen = 0; !stopped_;) {
    await([&] { return round_ != seen || stopped_; });
    seen = round_;
    // Counted before looking, so that run() cannot return while its worker is in use.
    ++working_;
    if (const std::function<void()>* worker = worker_) (*worker)();
    if (--working_ == 0) notify();
  }
}

void SpinPool::run(const std::function<void()>& worker) {
  worker_ = &worker;
  ++round_;
  notify();
  worker();
  worker_ = nullptr;
  await([this] { return working_ == 0; });
}

void SpinPool::stop() {
  stopped_ = true;
  notify();
}

void SpinPool::await(const std::function<bool()>& condition) {
  // A few times as long as waking takes. Yielding lets anything else that wants the core have it.
  constexpr int kTriesBeforeSleep = 400;
  for (int tries = 0; tries < kTriesBeforeSleep; ++tries) {
    if (condition()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, condition);
}

void SpinPool::notify() {
  const std::lock_guard lock(mutex_);
  changed_.notify_all();
}

}  // namespace planish
