// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <gegl.h>

#include <atomic>

#include "filters/image/runner.h"

namespace planish {

/// Runs loops on GEGL's threads, as many as the user has allowed it.
class GeglRunner final : public Runner {
 public:
  /// While `flag` is set, from any thread, loops throw Cancelled. It must outlive the runner.
  void cancel_when(const std::atomic<bool>& flag) { cancelled_ = &flag; }

 private:
  void spread(int max_threads, const std::function<void()>& worker) override {
    gegl_parallel_distribute(
        max_threads,
        [](gint, gint, gpointer data) { (*static_cast<const std::function<void()>*>(data))(); },
        const_cast<std::function<void()>*>(&worker));
  }

  int threads() const override {
    int count = 1;
    g_object_get(gegl_config(), "threads", &count, nullptr);
    return count;
  }

  bool cancelled() const override { return cancelled_ != nullptr && *cancelled_; }

  const std::atomic<bool>* cancelled_ = nullptr;
};

}  // namespace planish
