// SPDX-License-Identifier: LGPL-3.0-or-later

// A buffer, one of our operations, and nothing else.
#pragma once

#include "filters/catalogue/catalogue.h"
#include "plugin/common/buffers.h"
#include "plugin/common/gobject_ptr.h"

namespace planish::test {

/// "R'G'B' float" and so on, for 1 to 4 channels.
const Babl* float_format(int channels);

/// `stored` is the buffer's own format; float if null.
Owned<GeglBuffer> to_buffer(const View& pixels, const char* stored = nullptr);

View read_node(GeglNode* node, Rect area, int channels);

/// Sets every property of one of our operations.
void set_properties(GeglNode* node, const Settings& settings);

class Graph {
 public:
  Graph(const Filter& filter, GeglBuffer* input);

  GeglNode* add(const char* operation) { return gegl_node_create_child(root_.get(), operation); }
  GeglNode* add_source(GeglBuffer* buffer);
  View read(Rect area, int channels = 3) const { return read_node(node, area, channels); }

 private:
  Owned<GeglNode> root_;

 public:
  GeglNode* node;
  GeglNode* source = nullptr;
};

}  // namespace planish::test
