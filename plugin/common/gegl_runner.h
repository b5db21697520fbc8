#pragma once

#include <gegl.h>

#include <atomic>

#include "filters/image/runner.h"

namespace planish {

/// Runs loops on GEGL's threads, as many as the user has allowed it.
class GeglRunner final : public Runner {
 public:
  /// While set, loops throw Cancelled. May be called from any thread.
  void set_cancelled(bool cancelled) { cancelled_ = cancelled; }

 private:
  void spread(int max_threads, const std::function<void()>& worker) override {
    gegl_parallel_distribute(
        max_threads,
        [](gint, gint, gpointer data) { (*static_cast<const std::function<void()>*>(data))(); },
        const_cast<std::function<void()>*>(&worker));
  }

  bool cancelled() const override { return cancelled_; }

  std::atomic<bool> cancelled_ = false;
};

}  // namespace planish
