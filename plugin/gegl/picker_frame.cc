// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/gegl/picker_frame.h"

#include <algorithm>
#include <string_view>

#include "plugin/common/buffers.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

std::string_view operation_of(GeglNode* node) {
  const char* name = node != nullptr ? gegl_node_get_operation(node) : nullptr;
  return name != nullptr ? name : "";
}

GeglNode* producer_of(GeglNode* node, const char* pad = "input") {
  return gegl_node_get_producer(node, pad, nullptr);
}

GeglNode* consumer_of(GeglNode* node) {
  GeglNode** nodes = nullptr;
  const int count = gegl_node_get_consumers(node, "output", &nodes, nullptr);
  const OwnedArray<GeglNode*> owner(nodes);
  return count > 0 ? nodes[0] : nullptr;
}

// `area` after `node`, or before it if `direction` is -1.
Rect translated(Rect area, GeglNode* node, int direction) {
  if (operation_of(node) != "gegl:translate") return area;
  double x = 0;
  double y = 0;
  gegl_node_get(node, "x", &x, "y", &y, nullptr);
  return area.moved(direction * static_cast<int>(x), direction * static_cast<int>(y));
}

// Follows the result to the layer mode that mixes it in, and goes back from there to its mask.
// `area` comes along into the mask's coordinates.
Owned<GeglBuffer> find_mask(GeglNode* node, Rect& area) {
  constexpr int kFurthest = 6;
  for (int step = 0; !operation_of(node).starts_with("gimp:"); ++step) {
    node = consumer_of(node);
    if (node == nullptr || step == kFurthest) return nullptr;
    area = translated(area, node, 1);
  }
  node = gegl_node_has_pad(node, "aux2") != FALSE ? producer_of(node, "aux2") : nullptr;
  if (operation_of(node) != "gegl:translate") return nullptr;
  area = translated(area, node, -1);
  GeglBuffer* mask = nullptr;
  if (operation_of(producer_of(node)) == "gegl:buffer-source") {
    gegl_node_get(producer_of(node), "buffer", &mask, nullptr);
  }
  return Owned<GeglBuffer>(mask);
}

Rect selected_box(GeglBuffer* mask) {
  const Rect extent = to_rect(*gegl_buffer_get_extent(mask));
  Runner runner;
  Rect box;
  for (const Rect strip : split(extent, extent.width, 64)) {
    const Image coverage = read_pixels(mask, babl_format("Y float"), strip, runner);
    for (int y = strip.y; y < strip.bottom(); ++y) {
      const float* row = coverage.row(0, y);
      int left = 0;
      int right = strip.width;
      while (left < right && row[left] <= 0) ++left;
      while (left < right && row[right - 1] <= 0) --right;
      if (left < right) box = box | Rect{strip.x + left, y, right - left, 1};
    }
  }
  return box;
}

}  // namespace

Place PickerFrame::in_input(Place picked, GeglNode* node, Rect extent) {
  if (!picked.is_set() || extent.empty() || operation_of(producer_of(node)) == "gegl:crop") {
    return picked;
  }
  const Owned<GeglBuffer> mask = find_mask(node, extent);
  if (!mask) return picked;
  const Question question = {picked, mask.get(), extent};
  if (question == question_) return answer_;

  const Rect box = selected_box(mask.get()) & extent;
  // The centre of the pixel, which is never the corner that stands for no pointer.
  const Rect pixel = picked.pixel_in(box).moved(-extent.x, -extent.y);
  answer_ = box.empty() ? picked
                        : Place{(pixel.x + 0.5F) / extent.width, (pixel.y + 0.5F) / extent.height};
  question_ = question;
  return answer_;
}

}  // namespace planish
