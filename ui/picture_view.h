// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "ui/preview_worker.h"

namespace planish {

/// Shows PreviewFrames. Dragging moves the picture or the line between before and after, the wheel
/// zooms, and a click picks a place. With the focus, arrows move it, and + and - zoom.
class PictureView {
 public:
  static constexpr GtkRequisition kLeastSize = {240, 160};
  /// Where the screen has room.
  static constexpr GtkRequisition kUsualSize = {620, 480};

  /// The first stands for the whole picture.
  static constexpr double kZooms[] = {0, 0.25, 0.5, 1, 2, 4};

  /// `centre` is in the middle at first. `moved` is called when cutout() or zoom() may have
  /// changed.
  PictureView(Rect bounds, Rect centre, std::function<void()> moved);

  GtkWidget* widget() const { return area_; }

  /// What is in view.
  Cutout cutout() const;

  /// An index into kZooms.
  int zoom() const { return zoom_; }
  void set_zoom(int zoom);

  void set_split(bool is_split);
  void set_original(bool shows_original);
  void set_marker(Place place);
  void show(PreviewFrame frame);

  std::function<void(Place)> picked;

 private:
  struct Point {
    double x = 0;
    double y = 0;
  };
  enum class Drag { kNone, kClick, kPicture, kSplit };

  Point size() const;
  double scale() const;
  // Where the picture's top left corner is in the widget: at whole pixels, which keeps it sharp.
  Point origin() const;
  Point in_picture(Point in_widget) const;
  bool is_on_split(Point pointer) const;

  void move_centre(Point centre);
  void follow(Point pointer);
  void release();
  bool take_key(guint key);
  void zoom_around(Point pointer, bool closer);

  void draw(cairo_t* cairo) const;
  void draw_pixels(cairo_t* cairo, GdkPixbuf* pixels, double left, double right) const;
  void draw_split(cairo_t* cairo) const;
  void draw_caption(cairo_t* cairo, bool is_after, double x, bool ends_there) const;

  GtkWidget* area_ = gtk_drawing_area_new();
  Rect bounds_;
  std::function<void()> moved_;
  int zoom_ = 0;
  Point centre_;
  bool is_split_ = false;
  bool shows_original_ = false;
  // A share of the widget's width.
  double split_ = 0.5;
  Place marker_;
  Drag drag_ = Drag::kNone;
  Point pointer_;
  PreviewFrame frame_;
};

}  // namespace planish
