// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/preview_worker.h"

#include <cmath>

namespace planish {
namespace {

Rect source_of(const Cutout& cutout) {
  const auto at = [&](int position) {
    return static_cast<int>(std::floor(position / cutout.scale));
  };
  const Rect area = cutout.area;
  return Rect::between(at(area.x), at(area.y), at(area.right()), at(area.bottom()))
      .grown(cutout.scale < 1 ? at(2) : 0);
}

Owned<GdkPixbuf> take(GeglBuffer* buffer, const Cutout& cutout) {
  Owned<GdkPixbuf> pixels(
      gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, cutout.area.width, cutout.area.height));
  if (!pixels) throw std::bad_alloc();
  const GeglRectangle rect = to_gegl(cutout.area);
  gegl_buffer_get(buffer, &rect, cutout.scale, babl_format("R'G'B'A u8"),
                  gdk_pixbuf_get_pixels(pixels.get()), gdk_pixbuf_get_rowstride(pixels.get()),
                  GEGL_ABYSS_CLAMP);
  return pixels;
}

// What `shown` lacks in each block of `size`, nearest to its middle first.
std::vector<Rect> missing_pieces(const Blocks& rendered, Rect shown, int size) {
  std::vector<Rect> pieces;
  for (const Rect cell : split(shown.cells(size), 1, 1)) {
    Rect piece;
    for (const Rect unit : rendered.missing(cell.scaled(size) & shown)) piece = piece | unit;
    if (!piece.empty()) pieces.push_back(piece);
  }
  std::ranges::sort(pieces, {}, [shown](Rect piece) {
    return std::hypot(piece.x + piece.right() - shown.x - shown.right(),
                      piece.y + piece.bottom() - shown.y - shown.bottom());
  });
  return pieces;
}

}  // namespace

PreviewWorker::PreviewWorker(DrawableRef drawable)
    : chain_(drawable, cancelled_,
             [this](std::size_t step, double done) {
               const std::lock_guard lock(mutex_);
               news_.step = step + 1;
               news_.done = done;
             }),
      thread_(&PreviewWorker::work, this) {}

PreviewWorker::~PreviewWorker() {
  {
    const std::lock_guard lock(mutex_);
    is_stopping_ = has_request_ = cancelled_ = true;
  }
  asked_.notify_one();
  thread_.join();
}

void PreviewWorker::ask(const PreviewRequest& wanted, const Cutout& cutout) {
  const std::lock_guard lock(mutex_);
  if (cutout.area.empty() || (wanted == wanted_ && cutout == cutout_)) return;
  if (wanted != wanted_) cancelled_ = true;
  wanted_ = wanted;
  cutout_ = cutout;
  has_request_ = true;
  asked_.notify_one();
}

PreviewNews PreviewWorker::take_news() {
  const std::lock_guard lock(mutex_);
  return {std::exchange(news_.frame, {}), news_.done, news_.step, news_.remark};
}

void PreviewWorker::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    asked_.wait(lock, [this] { return has_request_.load(); });
    if (is_stopping_) return;
    has_request_ = cancelled_ = false;
    try {
      const PreviewRequest wanted = wanted_;
      const Cutout cutout = cutout_;
      lock.unlock();
      serve(wanted, cutout);
      lock.lock();
    } catch (const Cancelled&) {
      lock.lock();
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      news_.remark = describe_current_exception();
      news_.done = 1;
    }
  }
}

void PreviewWorker::serve(const PreviewRequest& wanted, const Cutout& cutout) {
  constexpr int kUnit = 128;
  if (chain_.configure(wanted) || !rendered_) rendered_.emplace(chain_.bounds(), kUnit);
  const Rect shown = source_of(cutout) & chain_.bounds();
  const auto share_done = [&] {
    const auto missing = static_cast<double>(rendered_->missing(shown).size());
    return 1 - missing / static_cast<double>(shown.cells(kUnit).pixels());
  };
  const Owned<GdkPixbuf> before = take(chain_.original(), cutout);
  post(cutout, before.get(), share_done());

  const std::string remark =
      wanted.remarked < wanted.steps.size() ? chain_.remark(wanted.steps[wanted.remarked]) : "";
  {
    const std::lock_guard lock(mutex_);
    news_.remark = remark;
  }
  for (const Rect piece : missing_pieces(*rendered_, shown, chain_.block_size())) {
    if (has_request_) return;
    chain_.render(piece);
    rendered_->finish(piece);
    post(cutout, before.get(), share_done());
  }
}

void PreviewWorker::post(const Cutout& cutout, GdkPixbuf* before, double done) {
  PreviewFrame frame = {cutout, Owned<GdkPixbuf>(GDK_PIXBUF(g_object_ref(before))),
                        take(chain_.result(), cutout)};
  const std::lock_guard lock(mutex_);
  news_.frame = std::move(frame);
  news_.done = done;
  news_.step = 0;
}

}  // namespace planish
