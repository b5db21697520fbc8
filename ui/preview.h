#pragma once

#include <future>

#include "plugin/procedures/drawable.h"
#include "ui/widgets.h"

namespace planish {

/// A 1:1 view of the result, from the same renderer and the same whole layer as the result itself.
/// It renders on another thread and abandons stale work, so that sliders stay responsive.
class Preview {
 public:
  Preview(const Filter& filter, const Settings& settings, DrawableRef drawable);
  ~Preview();
  Preview(const Preview&) = delete;
  Preview& operator=(const Preview&) = delete;

  GtkWidget* widget() const { return column_.get(); }

  void show(const Settings& settings);

 private:
  struct Frame {
    Rect area;
    /// 8-bit sRGB with alpha.
    std::vector<guchar> pixels;
  };

  void request();
  void start();
  void poll();
  Frame render(const Settings& settings, Rect area);
  void draw(const Frame& frame);
  Rect visible_area() const;

  DrawableFilter source_;
  Settings settings_;
  Owned<GtkWidget> column_;
  GimpPreview* view_;
  GtkWidget* problem_;
  std::future<Frame> frame_;
  bool stale_ = false;
  guint timer_ = 0;
};

}  // namespace planish
