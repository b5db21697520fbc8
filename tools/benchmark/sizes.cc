// SPDX-License-Identifier: LGPL-3.0-or-later

// Time and memory as pictures and scales grow, and the work that halos repeat.
#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <thread>

#include "filters/catalogue/catalogue.h"
#include "plugin/common/renderer.h"
#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

constexpr int kMegapixels[] = {6, 24, 60};
// One block, even when halved; its halo lies outside the picture and costs nothing.
constexpr double kOneBlock = 0.174;
constexpr double kTextureScales[] = {1.5, 3, 6, 12, 24};

// Every size is timed for about as long: the best of short runs would catch a busy machine's lulls.
int renders_at(int megapixels) {
  return std::ranges::max(kMegapixels) / megapixels;
}

// Needs Linux and glibc.
double memory_outside_tiles() {
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  guint64 tiles = 0;
  g_object_get(gegl_stats(), "tile-alloc-total", &tiles, nullptr);
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE)) - static_cast<double>(tiles);
}

// How far the process's resident memory, less GEGL's tiles, rises while this exists.
class MemoryWatch {
 public:
  MemoryWatch() {
    malloc_trim(0);
    peak_ = start_ = memory_outside_tiles();
    thread_ = std::thread([this] {
      while (running_) {
        peak_ = std::max(peak_, memory_outside_tiles());
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
      }
    });
  }

  /// In MB.
  double stop() {
    running_ = false;
    thread_.join();
    return (peak_ - start_) / 1e6;
  }

 private:
  std::atomic<bool> running_ = true;
  double start_;
  double peak_;
  std::thread thread_;
};

void time_size(benchmark::State& state, const std::string& operation, double megapixels,
               int renders = 1) {
  const Owned<GeglBuffer> input = photo(megapixels, kBytes, damage_for(operation));
  MemoryWatch memory;
  while (state.KeepRunning()) {
    for (int i = 1; i < renders; ++i) Run(input.get(), operation).render_in_chunks();
    Run last(input.get(), operation);
    last.render_in_chunks();
    // Before its tiles are freed: they then stay resident, and would count as ours.
    state.counters["MB"] = memory.stop();
  }
}

// Pixels visited by all loops, per pixel of the result, against the same in a single block. Both
// use the large picture's measurement, and so the same graph.
void count_repeats(benchmark::State& state, const Filter& filter) {
  Settings settings(filter.controls);
  const auto work_per_pixel = [&](double megapixels, bool by_blocks = false) {
    const Owned<GeglBuffer> input = photo(megapixels, kBytes, damage_for(filter.name));
    const GeglRectangle* extent = gegl_buffer_get_extent(input.get());
    const Owned<GeglBuffer> output(gegl_buffer_new(extent, babl_format(kBytes)));
    Renderer renderer(filter);
    renderer.configure(settings, babl_format(kBytes), *extent);
    settings.set(kMeasurement, renderer.measurement({input.get()}));
    const std::int64_t before = renderer.runner().pixels_visited();
    const int side = by_blocks ? renderer.block_size({input.get()}) : extent->width;
    for (const Rect request : split(renderer.bounds(), side, side)) {
      renderer.render({input.get()}, request, output.get());
    }
    return static_cast<double>(renderer.runner().pixels_visited() - before) /
           static_cast<double>(renderer.bounds().pixels());
  };
  while (state.KeepRunning()) {
    const double whole = work_per_pixel(24);
    const double least = work_per_pixel(kOneBlock);
    state.counters["share"] = whole / least - 1;
    state.counters["preview"] = work_per_pixel(24, true) / least - 1;
  }
}

std::string name_of(const Filter& filter, const std::string& detail) {
  return std::string("sizes/") + filter.name + "/" + detail;
}

void report(const Results& results) {
  if (std::isnan(results[name_of(*catalogue().front(), "6")])) return;
  std::puts(
      "\n| Filter | ms/MP at 6 MP | at 24 | at 60 | Growth | MB at 60 | Repeated work at 24 | In a "
      "preview |\n| "
      "--- | --- | --- | --- | --- | --- | --- | --- |");
  for (const Filter* filter : catalogue()) {
    const auto speed = [&](int size) {
      return 1e3 * results[name_of(*filter, std::to_string(size))] / (size * renders_at(size));
    };
    const auto repeated = [&](const char* counter) {
      const double share = results[name_of(*filter, "repeats/") + counter];
      return std::isnan(share) ? "" : to_text(std::round(100 * share)) + "%";
    };
    std::printf("| `%s` | %.0f | %.0f | %.0f | %+.0f%% | %.0f | %s | %s |\n", filter->name,
                speed(6), speed(24), speed(60), 100 * (speed(60) / speed(6) - 1),
                results[name_of(*filter, "60/MB")], repeated("share").c_str(),
                repeated("preview").c_str());
  }
  std::puts("\n| `texture-scale` | ms/MP at 12 MP | MB |\n| --- | --- | --- |");
  for (const double scale : kTextureScales) {
    const std::string name = "sizes/scale/" + to_text(scale);
    std::printf("| %g | %.0f | %.0f |\n", scale, 1e3 * results[name] / 12, results[name + "/MB"]);
  }
}

}  // namespace

Report add_sizes() {
  for (const Filter* filter : catalogue()) {
    for (const int size : kMegapixels) {
      add_benchmark(name_of(*filter, std::to_string(size)), 2, [=](benchmark::State& state) {
        time_size(state, std::string("planish:") + filter->name, size, renders_at(size));
      });
    }
    // The others take sizes from the picture, so a small one is not the same work.
    if (filter->controls.has(kStrength) && filter->measurer != nullptr) {
      add_benchmark(name_of(*filter, "repeats"), 1,
                    [=](benchmark::State& state) { count_repeats(state, *filter); });
    }
  }
  for (const double scale : kTextureScales) {
    add_benchmark("sizes/scale/" + to_text(scale), 1, [=](benchmark::State& state) {
      time_size(state,
                "planish:remove-texture auto=false texture-scale=" + to_text(scale) +
                    " spatial-sigma=" + to_text(scale * 10 / 3),
                12);
    });
  }
  return report;
}

}  // namespace planish::timing
