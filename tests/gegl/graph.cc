// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/gegl/graph.h"

#include "filters/kernels/interleave.h"

namespace planish::test {

const Babl* float_format(int channels) {
  constexpr const char* kNames[] = {"Y' float", "Y'A float", "R'G'B' float", "R'G'B'A float"};
  return babl_format(kNames[channels - 1]);
}

Owned<GeglBuffer> to_buffer(const View& pixels, const char* stored) {
  const GeglRectangle extent = to_gegl(pixels.rect());
  const Babl* format = float_format(pixels.channels());
  Owned<GeglBuffer> buffer(
      gegl_buffer_new(&extent, stored != nullptr ? babl_format(stored) : format));
  Runner runner;
  write_pixels(pixels, format, buffer.get(), runner);
  return buffer;
}

View read_node(GeglNode* node, Rect area, int channels) {
  std::vector<float> packed(area.pixels() * channels);
  const GeglRectangle rect = to_gegl(area);
  gegl_node_blit(node, 1, &rect, float_format(channels), packed.data(), GEGL_AUTO_ROWSTRIDE,
                 GEGL_BLIT_DEFAULT);
  Image pixels(area, channels);
  unpack(packed.data(), area, pixels);
  return pixels;
}

void set_properties(GeglNode* node, const Settings& settings) {
  for (const Parameter& parameter : settings.controls().parameters()) {
    if (parameter.kind == Kind::kText) {
      gegl_node_set(node, parameter.name, settings.text(parameter.name).c_str(), nullptr);
    } else if (parameter.kind == Kind::kReal) {
      gegl_node_set(node, parameter.name, std::get<double>(settings.get(parameter.name)), nullptr);
    } else {
      gegl_node_set(node, parameter.name, settings.integer(parameter.name), nullptr);
    }
  }
}

Graph::Graph(const Filter& filter, GeglBuffer* input)
    : root_(gegl_node_new()), node(add((std::string("planish:") + filter.name).c_str())) {
  if (input == nullptr) return;
  source = add_source(input);
  gegl_node_link(source, node);
}

GeglNode* Graph::add_source(GeglBuffer* buffer) {
  return gegl_node_new_child(root_.get(), "operation", "gegl:buffer-source", "buffer", buffer,
                             nullptr);
}

}  // namespace planish::test
