// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "ui/preview_chain.h"
#include "ui/widgets.h"

namespace planish {

/// A part of the picture, reduced.
struct Cutout {
  /// At most 1.
  double scale = 1;
  /// In the pixels of that scale.
  Rect area;

  friend bool operator==(const Cutout&, const Cutout&) = default;
};

struct PreviewFrame {
  Cutout cutout;
  /// In 8-bit sRGB.
  Owned<GdkPixbuf> before;
  Owned<GdkPixbuf> after;
};

struct PreviewNews {
  /// If there is a newer one.
  std::optional<PreviewFrame> frame;
  /// The share of the view that is up to date.
  double done = 0;
  /// From 1, if `done` is that of an earlier step, which the last one waits for.
  std::size_t step = 0;
  /// What was measured, or what went wrong.
  std::string remark;
};

/// Renders a preview on its own thread, from the middle of the view outwards. New settings abandon
/// the work in hand; a new view keeps all that is finished.
class PreviewWorker {
 public:
  explicit PreviewWorker(DrawableRef drawable);
  ~PreviewWorker();
  PreviewWorker(const PreviewWorker&) = delete;
  PreviewWorker& operator=(const PreviewWorker&) = delete;

  void ask(const PreviewRequest& wanted, const Cutout& cutout);

  PreviewNews take_news();

 private:
  void work();
  void serve(const PreviewRequest& wanted, const Cutout& cutout);
  void post(const Cutout& cutout, GdkPixbuf* before, double done);

  std::atomic<bool> cancelled_ = false;
  // The thread's own.
  PreviewChain chain_;
  std::optional<Blocks> rendered_;

  std::mutex mutex_;
  std::condition_variable asked_;
  PreviewRequest wanted_;
  Cutout cutout_;
  std::atomic<bool> has_request_ = false;
  bool is_stopping_ = false;
  PreviewNews news_;

  std::thread thread_;
};

}  // namespace planish
