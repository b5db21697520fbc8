// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/image.h"

#include <algorithm>
#include <cstring>

#include "filters/image/memory.h"

namespace planish {

void View::allocate(Rect rect, int channels) {
  rect_ = rect.empty() ? Rect{} : rect;
  channels_ = channels;
  // An odd number of cache lines per row keeps the rows of a window out of each other's cache sets.
  stride_ = std::ptrdiff_t{(ceil_div(rect_.width, kMaxLanes) + 1) | 1} * kMaxLanes;
  plane_size_ = stride_ * (rect_.height | 1);
  memory_ = allocate_floats(static_cast<std::size_t>(plane_size_) * channels);
  origin_ = memory_.get();
}

View View::window(Rect area) const {
  if (area.empty()) return Image({}, channels_);
  if (rect_.contains(area)) {
    View part = *this;
    part.origin_ = address(0, area.x, area.y);
    part.rect_ = area;
    return part;
  }

  Image copy(area, channels_);
  const int before = std::clamp(rect_.x - area.x, 0, area.width);
  const int after = std::clamp(area.right() - rect_.right(), 0, area.width);
  const int inside = area.width - before - after;
  for (int channel = 0; channel < channels_; ++channel) {
    for (int y = area.y; y < area.bottom(); ++y) {
      const float* from = row(channel, std::clamp(y, rect_.y, rect_.bottom() - 1));
      float* to = std::fill_n(copy.row(channel, y), before, from[0]);
      if (inside > 0) to = std::copy_n(from + (area.x + before - rect_.x), inside, to);
      std::fill_n(to, after, from[rect_.width - 1]);
    }
  }
  return copy;
}

View View::select(int first, int count) const {
  assert(first >= 0 && first + count <= channels_);
  View part = *this;
  part.origin_ += first * plane_size_;
  part.channels_ = count;
  return part;
}

View View::moved(int dx, int dy) const {
  View other = *this;
  other.rect_ = rect_.moved(dx, dy);
  return other;
}

Image::Image(Rect rect, int channels, float value) : Image(rect, channels) {
  if (rect.empty()) return;
  for (int channel = 0; channel < channels; ++channel) {
    // The C library's fill has wider vectors than this file is compiled for.
    if (value == 0) {
      std::memset(row(channel, rect.y), 0, stride() * rect.height * sizeof(float));
    } else {
      std::fill_n(row(channel, rect.y), stride() * rect.height, value);
    }
  }
}

void Image::paste(const View& source, int first_channel) {
  const Rect common = rect() & source.rect();
  for (int channel = 0; channel < source.channels(); ++channel) {
    for (int y = common.y; y < common.bottom(); ++y) {
      std::copy_n(source.at(channel, common.x, y), common.width,
                  at(first_channel + channel, common.x, y));
    }
  }
}

View mirrored(const View& image, Rect area) {
  const Rect known = image.rect();
  if (known.contains(area)) return image.window(area);
  const auto inside = [](int position, int first, int end) {
    const int reflected =
        std::min(std::max(position, 2 * first - position), 2 * end - 2 - position);
    return std::clamp(reflected, first, end - 1);
  };
  Image result(area, image.channels());
  result.paste(image);
  for (int c = 0; c < image.channels(); ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      const int from = inside(y, known.y, known.bottom());
      const auto fill = [&](int left, int right) {
        for (int x = std::max(left, area.x); x < std::min(right, area.right()); ++x) {
          *result.at(c, x, y) = *image.at(c, inside(x, known.x, known.right()), from);
        }
      };
      fill(area.x, from == y ? known.x : known.right());
      fill(known.right(), area.right());
    }
  }
  return result;
}

Image stacked(const std::vector<View>& parts, Rect area) {
  int channels = 0;
  for (const View& part : parts) channels += part.channels();
  Image result(area, channels);
  int first = 0;
  for (const View& part : parts) {
    result.paste(part, first);
    first += part.channels();
  }
  return result;
}

std::vector<View> planes_of(const View& image) {
  std::vector<View> planes;
  planes.reserve(image.channels());
  for (int c = 0; c < image.channels(); ++c) planes.push_back(image.select(c));
  return planes;
}

bool is_zero(const View& values) {
  for (int c = 0; c < values.channels(); ++c) {
    for (int y = values.rect().y; y < values.rect().bottom(); ++y) {
      const float* row = values.row(c, y);
      if (std::any_of(row, row + values.rect().width, [](float v) { return v != 0; })) return false;
    }
  }
  return true;
}

}  // namespace planish
