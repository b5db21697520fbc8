#include "filters/image/crew.h"

#include <thread>

namespace planish {

void Crew::serve() {
  for (unsigned seen = 0; !dismissed_;) {
    await([&] { return round_ != seen || dismissed_; });
    seen = round_;
    // Counted before looking, so that share() cannot return while its worker is in use.
    ++working_;
    if (const std::function<void()>* worker = worker_) (*worker)();
    if (--working_ == 0) announce();
  }
}

void Crew::share(const std::function<void()>& worker) {
  worker_ = &worker;
  ++round_;
  announce();
  worker();
  worker_ = nullptr;
  await([this] { return working_ == 0; });
}

void Crew::dismiss() {
  dismissed_ = true;
  announce();
}

void Crew::await(const std::function<bool()>& condition) {
  // A few times as long as waking takes. Yielding lets anything else that wants the core have it.
  constexpr int kTriesBeforeSleep = 400;
  for (int tries = 0; tries < kTriesBeforeSleep; ++tries) {
    if (condition()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, condition);
}

void Crew::announce() {
  const std::lock_guard lock(mutex_);
  changed_.notify_all();
}

}  // namespace planish
