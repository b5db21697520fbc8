// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tools/benchmark/subject.h"

#include <unistd.h>

#include <cmath>
#include <opencv2/imgproc.hpp>
#include <stdexcept>
#include <vector>

#include "plugin/common/buffers.h"

namespace planish::timing {
namespace {

cv::Mat& original() {
  static cv::Mat pixels;
  return pixels;
}

// With a screen at 45° and a period of 4.2 pixels.
void print(cv::Mat& picture) {
  constexpr int kWave[] = {10, 5, -5, -10, -5, 5};
  picture.forEach<cv::Vec3b>([&](cv::Vec3b& pixel, const int* at) {
    const int threshold = 128 + kWave[at[0] % 6] * kWave[at[1] % 6];
    for (uchar& value : pixel.val) value = cv::saturate_cast<uchar>(128 + 2 * (value - threshold));
  });
}

}  // namespace

void load_photo(const std::string& path) {
  if (g_file_test(path.c_str(), G_FILE_TEST_IS_REGULAR) == FALSE)
    throw std::runtime_error("cannot read " + path);
  const Owned<GeglNode> graph(gegl_node_new());
  GeglNode* load =
      gegl_node_new_child(graph.get(), "operation", "gegl:load", "path", path.c_str(), nullptr);
  const GeglRectangle extent = gegl_node_get_bounding_box(load);
  if (to_rect(extent).empty()) throw std::runtime_error(path + " is not a picture");
  original().create(extent.height, extent.width, CV_8UC3);
  gegl_node_blit(load, 1, &extent, babl_format(kBytes), original().data, GEGL_AUTO_ROWSTRIDE,
                 GEGL_BLIT_DEFAULT);
}

Owned<GeglBuffer> photo(double megapixels, const char* format, Damage damage) {
  const int height = static_cast<int>(std::sqrt(megapixels * 1e6 / 1.5));
  const GeglRectangle extent = {0, 0, height * 3 / 2, height};
  cv::Mat piece = original().clone();
  if (damage == Damage::kNoise) {
    constexpr double kSigma = 15;
    cv::Mat noise(piece.size(), CV_16SC3);
    cv::RNG(1).fill(noise, cv::RNG::NORMAL, 0, kSigma);
    cv::add(piece, noise, piece, cv::noArray(), CV_8UC3);
  }
  if (damage == Damage::kDust) {
    constexpr int kPixelsPerSpeck = 4000;
    cv::RNG random(1);
    for (int left = piece.rows * piece.cols / kPixelsPerSpeck; left > 0; --left) {
      const int x = random.uniform(0, piece.cols);
      const int y = random.uniform(0, piece.rows);
      cv::circle(piece, {x, y}, random.uniform(1, 4), cv::Scalar::all(255), cv::FILLED,
                 cv::LINE_AA);
    }
  }
  cv::Mat tiled;
  cv::copyMakeBorder(piece, tiled, 0, std::max(extent.height - piece.rows, 0), 0,
                     std::max(extent.width - piece.cols, 0), cv::BORDER_REFLECT);
  if (damage == Damage::kDots) print(tiled);
  Owned<GeglBuffer> buffer(gegl_buffer_new(&extent, babl_format(format)));
  gegl_buffer_set(buffer.get(), &extent, 0, babl_format(kBytes), tiled.data,
                  static_cast<int>(tiled.step));
  return buffer;
}

Run::Run(GeglBuffer* input, const std::string& operation)
    : graph_(gegl_node_new()),
      output_(gegl_buffer_new(gegl_buffer_get_extent(input), gegl_buffer_get_format(input))) {
  GeglNode* source = gegl_node_new_child(graph_.get(), "operation", "gegl:buffer-source", "buffer",
                                         input, nullptr);
  GeglNode* end = gegl_node_create_child(graph_.get(), "gegl:nop");
  gegl_node_link(source, end);
  GError* error = nullptr;
  gegl_create_chain(operation.c_str(), source, end, 0, 0, nullptr, &error);
  if (error != nullptr) throw std::runtime_error(error->message);
  node_ = gegl_node_get_producer(end, "input", nullptr);
}

void Run::render(const GeglRectangle& area) const {
  gegl_node_blit_buffer(node_, output_.get(), &area, 0, GEGL_ABYSS_NONE);
}

void Run::render_in_chunks() const {
  for (const Rect chunk : split(to_rect(extent()), 2048, 1024)) render(to_gegl(chunk));
}

void Run::render_as_canvas() const {
  render({0, 0, 128, 64});
  render_in_chunks();
}

void use_gimps_tile_cache() {
  if (g_getenv("GEGL_CACHE_SIZE") != nullptr) return;
  const guint64 memory = guint64{1} * sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  g_object_set(gegl_config(), "tile-cache-size", memory / 2, nullptr);
}

void use_threads(int count) {
  const int threads = count > 0 ? count : static_cast<int>(g_get_num_processors());
  g_object_set(gegl_config(), "threads", threads, nullptr);
  cv::setNumThreads(threads);
}

}  // namespace planish::timing
