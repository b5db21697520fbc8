// SPDX-License-Identifier: LGPL-3.0-or-later

// Each filter beside its peer: ours from GeglBuffer to GeglBuffer, OpenCV from array to array.
#include <hwy/targets.h>

#include <cmath>
#include <cstdio>
#include <opencv2/imgproc.hpp>
#include <opencv2/photo.hpp>
#include <opencv2/ximgproc/edge_filter.hpp>

#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

constexpr double kMegapixels = 2.4;

struct Peer {
  const char* name;
  const char* format;
  // Null for a GEGL operation of that name.
  void (*run)(const cv::Mat& input, cv::Mat& output) = nullptr;
};

constexpr Peer kBilateral = {"cv::bilateralFilter", kFloats, [](const cv::Mat& in, cv::Mat& out) {
                               cv::bilateralFilter(in, out, 11, 0.1, 5);
                             }};
constexpr Peer kRolling = {"cv::ximgproc::rollingGuidanceFilter", kBytes,
                           [](const cv::Mat& in, cv::Mat& out) {
                             cv::ximgproc::rollingGuidanceFilter(in, out, -1, 25, 5, 5);
                           }};
constexpr Peer kMeans = {
    "cv::fastNlMeansDenoisingColored", kBytes,
    [](const cv::Mat& in, cv::Mat& out) { cv::fastNlMeansDenoisingColored(in, out, 10, 10); }};
constexpr Peer kDct = {"gegl:denoise-dct", kBytes};
constexpr Peer kMantiuk = {"gegl:mantiuk06", "RGB float"};

constexpr std::pair<const char*, const Peer*> kPairs[] = {
    {"denoise auto=false", &kBilateral},
    {"denoise", &kBilateral},
    {"remove-texture auto=false", &kRolling},
    {"remove-texture", &kRolling},
    {"smooth auto=false", &kMeans},
    {"smooth mode=paper auto=false", &kMeans},
    {"smooth", &kMeans},
    {"denoise-nonlocal", &kMeans},
    {"denoise-nonlocal network=false", &kMeans},
    {"descreen", &kMeans},
    {"repair-jpeg", &kMeans},
    {"remove-specks", &kMeans},
    {"denoise-nonlocal", &kDct},
    {"tone-map", &kMantiuk},
};

void time_operation(benchmark::State& state, const std::string& operation, const char* format) {
  const Owned<GeglBuffer> input = photo(kMegapixels, format, damage_for(operation));
  while (state.KeepRunning()) Run(input.get(), operation).render();
}

void time_peer(benchmark::State& state, const Peer& peer) {
  if (peer.run == nullptr) return time_operation(state, peer.name, peer.format);
  const Owned<GeglBuffer> buffer =
      photo(kMegapixels, peer.format, &peer != &kRolling ? Damage::kNoise : Damage::kNone);
  const GeglRectangle* extent = gegl_buffer_get_extent(buffer.get());
  cv::Mat input(extent->height, extent->width,
                peer.format == std::string_view(kFloats) ? CV_32FC3 : CV_8UC3);
  gegl_buffer_get(buffer.get(), extent, 1, babl_format(peer.format), input.data,
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  cv::Mat output;
  while (state.KeepRunning()) peer.run(input, output);
}

void report(const Results& results) {
  if (std::isnan(results[std::string("peers/") + kPairs[0].first])) return;
  std::puts(
      "\n| Filter | ms/MP | Peer | ms/MP | Times as fast | AVX2's time | One thread's time |\n| "
      "--- | --- | --- | --- | --- | --- | --- |");
  for (const auto& [settings, peer] : kPairs) {
    const std::string name = std::string("peers/") + settings;
    const double ours = results[name];
    const double theirs = results[std::string("peers/") + peer->name];
    std::printf("| `%s` | %.0f | `%s` | %.0f | %.1f | %.2f | %.2f |\n", settings,
                1e3 * ours / kMegapixels, peer->name, 1e3 * theirs / kMegapixels, theirs / ours,
                results[name + "/avx2"] / ours, results[name + "/one-thread"] / ours);
  }
}

}  // namespace

Report add_peers() {
  const Peer* last_peer = nullptr;
  for (const auto& pair : kPairs) {
    const Peer* peer = pair.second;
    if (std::exchange(last_peer, peer) != peer) {
      add_benchmark(std::string("peers/") + peer->name, peer == &kBilateral ? 5 : 2,
                    [peer](benchmark::State& state) { time_peer(state, *peer); });
    }
    const std::string name = std::string("peers/") + pair.first;
    const auto ours = [operation = std::string("planish:") + pair.first,
                       peer](benchmark::State& state) {
      time_operation(state, operation, peer->format);
    };
    add_benchmark(name, 5, ours);
    add_benchmark(name + "/avx2", 3, [ours](benchmark::State& state) {
      // Better targets have lower bits.
      hwy::DisableTargets(HWY_AVX2 - 1);
      ours(state);
      hwy::DisableTargets(0);
    });
    add_benchmark(name + "/one-thread", 3, [ours](benchmark::State& state) {
      use_threads(1);
      ours(state);
      use_threads(0);
    });
  }
  return report;
}

}  // namespace planish::timing
