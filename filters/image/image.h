// SPDX-License-Identifier: LGPL-3.0-or-later

// Planar float pixels that know where they lie in the whole input.
//
// Every kernel follows one convention: it is given views and an `area`, and returns an image of
// exactly that area. Where it reads past a view's edge, the edge pixel repeats. So a view must
// either cover the kernel's reach around `area`, or end where the picture itself ends.
#pragma once

#include <cassert>
#include <cstddef>
#include <memory>

#include "filters/image/rect.h"

namespace planish {

/// Floats in the widest vector. This many may be read past the end of any row, and an Image's rows
/// may be written in whole vectors, or pairs of them, from their start.
inline constexpr int kMaxLanes = 16;

/// Read-only pixels. Cheap to copy, and keeps them alive.
class View {
 public:
  Rect rect() const { return rect_; }
  int channels() const { return channels_; }
  std::ptrdiff_t stride() const { return stride_; }

  const float* at(int channel, int x, int y) const { return address(channel, x, y); }
  const float* row(int channel, int y) const { return at(channel, rect_.x, y); }

  /// One value, from anywhere: past the edge, the edge pixel repeats.
  float clamped(int channel, int x, int y) const {
    return *at(channel, std::clamp(x, rect_.x, rect_.right() - 1),
               std::clamp(y, rect_.y, rect_.bottom() - 1));
  }

  /// The part of this view within `margin` of `area`: what a later step with that reach needs.
  Rect around(Rect area, int margin) const { return area.grown(margin) & rect_; }

  /// Exactly `area`. Shares the pixels when it lies inside; otherwise a copy with repeated edges.
  View window(Rect area) const;

  /// `count` channels from `first` on.
  View select(int first, int count = 1) const;

  /// The same pixels at another position.
  View moved(int dx, int dy) const;

 protected:
  float* address(int channel, int x, int y) const {
    assert(channel >= 0 && channel < channels_ && rect_.contains(x, y));
    return origin_ + channel * plane_size_ + (y - rect_.y) * stride_ + (x - rect_.x);
  }

  void allocate(Rect rect, int channels);

 private:
  std::shared_ptr<float> memory_;
  float* origin_ = nullptr;
  Rect rect_;
  int channels_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::ptrdiff_t plane_size_ = 0;
};

/// Writable pixels, uninitialised at first, with rows aligned for vectors.
class Image : public View {
 public:
  Image() = default;
  Image(Rect rect, int channels) { allocate(rect, channels); }
  Image(Rect rect, int channels, float value);

  Image(Image&&) = default;
  Image& operator=(Image&&) = default;

  using View::at;
  using View::row;
  float* at(int channel, int x, int y) { return address(channel, x, y); }
  float* row(int channel, int y) { return at(channel, rect().x, y); }

  /// Copies the part of `source` that overlaps this image, to the channels from `first_channel` on.
  void paste(const View& source, int first_channel = 0);
};

/// As View::window(), but mirrored about the edge pixels. `area` covers the part that it mirrors.
View mirrored(const View& image, Rect area);

/// The channels of all `parts`, one after another. Each part covers `area`.
Image stacked(const std::vector<View>& parts, Rect area);

/// A view of each channel.
std::vector<View> planes_of(const View& image);

/// Whether every value of every channel is zero.
bool is_zero(const View& values);

}  // namespace planish
