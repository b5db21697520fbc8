// SPDX-License-Identifier: LGPL-3.0-or-later

#include "ui/picture_view.h"

#include <gdk/gdkkeysyms.h>

#include <cmath>
#include <numbers>

namespace planish {
namespace {

// In pixels: how near the split must be taken, and how far the pointer may move in a click.
constexpr double kGrip = 8;
constexpr double kTremble = 3;

void paint_checks(cairo_t* cairo, int width, int height) {
  constexpr int kCheck = 8;
  cairo_set_source_rgb(cairo, 0.6, 0.6, 0.6);
  cairo_paint(cairo);
  cairo_set_source_rgb(cairo, 0.4, 0.4, 0.4);
  for (const Rect check : split({0, 0, width, height}, kCheck, kCheck)) {
    if ((check.x + check.y) / kCheck % 2 == 0)
      cairo_rectangle(cairo, check.x, check.y, kCheck, kCheck);
  }
  cairo_fill(cairo);
}

void stroke_on_any_ground(cairo_t* cairo) {
  cairo_set_source_rgba(cairo, 0, 0, 0, 0.6);
  cairo_set_line_width(cairo, 3);
  cairo_stroke_preserve(cairo);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_set_line_width(cairo, 1);
  cairo_stroke(cairo);
}

}  // namespace

PictureView::PictureView(Rect bounds, Rect centre, std::function<void()> moved)
    : bounds_(bounds),
      moved_(std::move(moved)),
      centre_{centre.x + centre.width / 2.0, centre.y + centre.height / 2.0} {
  gtk_widget_set_size_request(area_, kLeastSize.width, kLeastSize.height);
  gtk_widget_set_can_focus(area_, TRUE);
  gtk_widget_add_events(area_, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                   GDK_BUTTON1_MOTION_MASK | GDK_SCROLL_MASK);
  on_draw(area_, [this](cairo_t* cairo) { draw(cairo); });
  on_event(area_, "configure-event", [this](const GdkEvent&) {
    move_centre(centre_);
    return false;
  });
  on_event(area_, "button-press-event", [this](const GdkEvent& event) {
    if (event.button.button != 1) return false;
    gtk_widget_grab_focus(area_);
    pointer_ = {event.button.x, event.button.y};
    drag_ = is_on_split(pointer_) ? Drag::kSplit : Drag::kClick;
    return true;
  });
  on_event(area_, "motion-notify-event", [this](const GdkEvent& event) {
    follow({event.motion.x, event.motion.y});
    return true;
  });
  on_event(area_, "button-release-event", [this](const GdkEvent&) {
    release();
    return true;
  });
  on_event(area_, "key-press-event",
           [this](const GdkEvent& event) { return take_key(event.key.keyval); });
  on_signal(area_, "notify::has-focus", [this] { gtk_widget_queue_draw(area_); });
  on_event(area_, "scroll-event", [this](const GdkEvent& event) {
    const GdkScrollDirection direction = event.scroll.direction;
    if (direction != GDK_SCROLL_UP && direction != GDK_SCROLL_DOWN) return false;
    zoom_around({event.scroll.x, event.scroll.y}, direction == GDK_SCROLL_UP);
    return true;
  });
}

Cutout PictureView::cutout() const {
  const double reduced = std::min(scale(), 1.0);
  const Point first = in_picture({0, 0});
  const Point last = in_picture(size());
  const auto down = [&](double position) {
    return static_cast<int>(std::floor(position * reduced));
  };
  const Rect whole = {0, 0, std::max(down(bounds_.width), 1), std::max(down(bounds_.height), 1)};
  return {reduced,
          Rect::between(down(first.x), down(first.y), down(last.x) + 1, down(last.y) + 1) & whole};
}

void PictureView::set_zoom(int zoom) {
  if (std::exchange(zoom_, zoom) != zoom) move_centre(centre_);
}

void PictureView::set_split(bool is_split) {
  is_split_ = is_split;
  gtk_widget_queue_draw(area_);
}

void PictureView::set_original(bool shows_original) {
  if (std::exchange(shows_original_, shows_original) != shows_original)
    gtk_widget_queue_draw(area_);
}

void PictureView::set_marker(Place place) {
  marker_ = place;
  gtk_widget_queue_draw(area_);
}

void PictureView::show(PreviewFrame frame) {
  frame_ = std::move(frame);
  gtk_widget_queue_draw(area_);
}

PictureView::Point PictureView::size() const {
  GtkAllocation allocation;
  gtk_widget_get_allocation(area_, &allocation);
  const bool is_laid_out = allocation.width >= kLeastSize.width;
  return {static_cast<double>(is_laid_out ? allocation.width : kUsualSize.width),
          static_cast<double>(is_laid_out ? allocation.height : kUsualSize.height)};
}

double PictureView::scale() const {
  if (zoom_ > 0) return kZooms[zoom_];
  return std::min({size().x / bounds_.width, size().y / bounds_.height, 1.0});
}

PictureView::Point PictureView::origin() const {
  const auto along = [scale = scale()](double centre, double length, double view) {
    const double spare = view - length * scale;
    return std::round(spare >= 0 ? spare / 2 : std::clamp(view / 2 - centre * scale, spare, 0.0));
  };
  return {along(centre_.x, bounds_.width, size().x), along(centre_.y, bounds_.height, size().y)};
}

PictureView::Point PictureView::in_picture(Point in_widget) const {
  return {(in_widget.x - origin().x) / scale(), (in_widget.y - origin().y) / scale()};
}

bool PictureView::is_on_split(Point pointer) const {
  return is_split_ && std::abs(pointer.x - split_ * size().x) < kGrip;
}

void PictureView::move_centre(Point centre) {
  centre_ = centre;
  gtk_widget_queue_draw(area_);
  moved_();
}

void PictureView::follow(Point pointer) {
  const Point step = {pointer.x - pointer_.x, pointer.y - pointer_.y};
  if (drag_ == Drag::kClick && std::hypot(step.x, step.y) > kTremble) drag_ = Drag::kPicture;
  if (drag_ == Drag::kSplit) {
    split_ = std::clamp(pointer.x / size().x, 0.02, 0.98);
    gtk_widget_queue_draw(area_);
  } else if (drag_ == Drag::kPicture) {
    pointer_ = pointer;
    move_centre(in_picture({size().x / 2 - step.x, size().y / 2 - step.y}));
  }
}

void PictureView::release() {
  if (std::exchange(drag_, Drag::kNone) != Drag::kClick || !picked) return;
  const Point at = in_picture(pointer_);
  const Place place = {static_cast<float>(at.x / bounds_.width),
                       static_cast<float>(at.y / bounds_.height)};
  if (place.x >= 0 && place.x <= 1 && place.y >= 0 && place.y <= 1) picked(place);
}

bool PictureView::take_key(guint key) {
  constexpr double kStep = 64;
  const Point middle = {size().x / 2, size().y / 2};
  const auto towards = [key](guint less, guint more) {
    return key == less ? -kStep : key == more ? kStep : 0;
  };
  const Point step = {towards(GDK_KEY_Left, GDK_KEY_Right), towards(GDK_KEY_Up, GDK_KEY_Down)};
  const gunichar sign = gdk_keyval_to_unicode(key);
  if (step.x != 0 || step.y != 0) {
    move_centre(in_picture({middle.x + step.x, middle.y + step.y}));
  } else if (sign == '+' || sign == '=' || sign == '-') {
    zoom_around(middle, sign != '-');
  } else {
    return false;
  }
  return true;
}

void PictureView::zoom_around(Point pointer, bool closer) {
  const Point fixed = in_picture(pointer);
  const double now = scale();
  const int before = std::exchange(zoom_, 0);
  const double fitted = scale();
  // The next zoom in that direction, as far as the picture is then larger than the view.
  for (int next = 1; next < std::ssize(kZooms); ++next) {
    if (closer ? zoom_ == 0 && kZooms[next] > now : kZooms[next] < now && kZooms[next] > fitted)
      zoom_ = next;
  }
  if (closer && zoom_ == 0) zoom_ = before;
  move_centre({fixed.x + (size().x / 2 - pointer.x) / scale(),
               fixed.y + (size().y / 2 - pointer.y) / scale()});
}

void PictureView::draw(cairo_t* cairo) const {
  cairo_set_source_rgb(cairo, 0.2, 0.2, 0.2);
  cairo_rectangle(cairo, 0, 0, size().x, size().y);
  cairo_fill(cairo);
  if (!frame_.after) return;
  const double split = shows_original_ ? size().x : is_split_ ? std::round(split_ * size().x) : 0;
  draw_pixels(cairo, frame_.before.get(), 0, split);
  draw_pixels(cairo, frame_.after.get(), split, size().x);
  if (shows_original_) {
    draw_caption(cairo, /*is_after=*/false, kGrip, /*ends_there=*/false);
  } else if (is_split_) {
    draw_split(cairo);
  }
  if (gtk_widget_has_focus(area_) != FALSE) {
    cairo_rectangle(cairo, 0.5, 0.5, size().x - 1, size().y - 1);
    stroke_on_any_ground(cairo);
  }
  if (!marker_.is_set()) return;
  cairo_new_path(cairo);
  cairo_arc(cairo, origin().x + marker_.x * bounds_.width * scale(),
            origin().y + marker_.y * bounds_.height * scale(), kGrip, 0, 2 * std::numbers::pi);
  stroke_on_any_ground(cairo);
}

// A frame for an earlier view is moved and scaled to fit, until the next one comes.
void PictureView::draw_pixels(cairo_t* cairo, GdkPixbuf* pixels, double left, double right) const {
  const auto [frame_scale, area] = frame_.cutout;
  const double factor = scale() / frame_scale;
  cairo_save(cairo);
  cairo_rectangle(cairo, left, 0, right - left, size().y);
  cairo_clip(cairo);
  cairo_rectangle(cairo, origin().x + area.x * factor, origin().y + area.y * factor,
                  area.width * factor, area.height * factor);
  cairo_clip(cairo);
  paint_checks(cairo, static_cast<int>(size().x), static_cast<int>(size().y));

  cairo_translate(cairo, origin().x, origin().y);
  cairo_scale(cairo, factor, factor);
  gdk_cairo_set_source_pixbuf(cairo, pixels, area.x, area.y);
  cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
  cairo_paint(cairo);
  cairo_restore(cairo);
}

void PictureView::draw_split(cairo_t* cairo) const {
  const double x = std::round(split_ * size().x) + 0.5;
  cairo_move_to(cairo, x, 0);
  cairo_line_to(cairo, x, size().y);
  stroke_on_any_ground(cairo);
  draw_caption(cairo, /*is_after=*/false, x - kGrip, /*ends_there=*/true);
  draw_caption(cairo, /*is_after=*/true, x + kGrip, /*ends_there=*/false);
}

void PictureView::draw_caption(cairo_t* cairo, bool is_after, double x, bool ends_there) const {
  const Owned<PangoLayout> layout(
      gtk_widget_create_pango_layout(area_, translate(is_after ? N_("After") : N_("Before"))));
  int width = 0;
  int height = 0;
  pango_layout_get_pixel_size(layout.get(), &width, &height);
  const double left = ends_there ? x - width : x;
  cairo_set_source_rgba(cairo, 0, 0, 0, 0.6);
  cairo_rectangle(cairo, left - 3, kGrip - 1, width + 6, height + 2);
  cairo_fill(cairo);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_move_to(cairo, left, kGrip);
  pango_cairo_show_layout(cairo, layout.get());
  cairo_new_path(cairo);
}

}  // namespace planish
