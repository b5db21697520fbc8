#include "ui/preview.h"

#include "plugin/common/buffers.h"

namespace planish {
namespace {

constexpr int kSide = 420;
constexpr int kPixelBytes = 4;
constexpr int kCheckBoxHeight = 30;
constexpr guint kPollMilliseconds = 15;

GimpPreview* new_view(DrawableRef drawable) {
#if PLANISH_GIMP == 3
  return GIMP_PREVIEW(gimp_drawable_preview_new_from_drawable(drawable));
#else
  return GIMP_PREVIEW(gimp_drawable_preview_new_from_drawable_id(drawable));
#endif
}

}  // namespace

Preview::Preview(const Filter& filter, const Settings& settings, DrawableRef drawable)
    : source_(filter, drawable),
      settings_(settings),
      column_(GTK_WIDGET(g_object_ref_sink(new_column()))),
      view_(new_view(drawable)),
      problem_(new_problem_label()) {
  source_.detach_from_gimp();
  if (source_.consumes_selection()) {
    // The view would otherwise end at the selection's bounds, and the filter does not.
    const Rect all = size_of(drawable);
    gimp_preview_set_bounds(view_, 0, 0, all.width, all.height);
  }
  gtk_widget_set_size_request(GTK_WIDGET(view_), kSide, kSide + kCheckBoxHeight);
  append(widget(), GTK_WIDGET(view_), true);
  append(widget(), problem_);
  gtk_widget_show(GTK_WIDGET(view_));
  gtk_widget_show(widget());
  on_signal(view_, "invalidated", [this] { request(); });
}

Preview::~Preview() {
  source_.renderer().runner().set_cancelled(true);
  if (frame_.valid()) frame_.wait();
  if (timer_ != 0) g_source_remove(timer_);
  gtk_widget_destroy(widget());
}

void Preview::show(const Settings& settings) {
  settings_ = settings;
  if (gimp_preview_get_update(view_) != FALSE) request();
}

void Preview::request() {
  stale_ = true;
  if (frame_.valid()) {
    source_.renderer().runner().set_cancelled(true);
    return;
  }
  start();
  timer_ = g_timeout_add(
      kPollMilliseconds,
      [](gpointer data) -> gboolean {
        auto* self = static_cast<Preview*>(data);
        self->poll();
        if (!self->frame_.valid()) self->timer_ = 0;
        return self->timer_ != 0;
      },
      this);
}

void Preview::start() {
  stale_ = false;
  source_.renderer().runner().set_cancelled(false);
  // If no thread can be had, poll() renders instead.
  frame_ = std::async(std::launch::async | std::launch::deferred, &Preview::render, this, settings_,
                      visible_area());
}

void Preview::poll() {
  if (frame_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout) return;
  try {
    draw(frame_.get());
    gtk_widget_hide(problem_);
  } catch (const Cancelled&) {
    stale_ = true;
  } catch (...) {
    show_current_exception(problem_);
  }
  if (stale_) start();
}

Preview::Frame Preview::render(const Settings& settings, Rect area) {
  source_.configure(settings);
  const Owned<GeglBuffer> result = source_.as_applied(area);
  const GeglRectangle rect = to_gegl(area);
  Frame frame = {area, std::vector<guchar>(area.pixels() * kPixelBytes)};
  gegl_buffer_get(result.get(), &rect, 1, babl_format("R'G'B'A u8"), frame.pixels.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return frame;
}

// gimp_preview_draw_buffer() would blend through the selection for us, but misreads deep images.
void Preview::draw(const Frame& frame) {
  const Rect area = frame.area;
  if (area.empty() || area != visible_area() || gimp_preview_get_update(view_) == FALSE) return;
  gimp_preview_area_draw(GIMP_PREVIEW_AREA(gimp_preview_get_area(view_)), 0, 0, area.width,
                         area.height, GIMP_RGBA_IMAGE, frame.pixels.data(),
                         area.width * kPixelBytes);
}

Rect Preview::visible_area() const {
  Rect area;
  gimp_preview_get_position(view_, &area.x, &area.y);
  gimp_preview_get_size(view_, &area.width, &area.height);
  return area;
}

}  // namespace planish
