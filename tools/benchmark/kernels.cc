// SPDX-License-Identifier: LGPL-3.0-or-later

// The main kernels' arithmetic on one core, against that core's peak. Operations are counted from
// the inner loops: a multiply-add is two, and comparisons, shuffles and copies are none.
#include <cmath>
#include <cstdio>

#include "filters/image/memory.h"
#include "filters/kernels/convolution.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/group_wiener.h"
#include "filters/kernels/joint_bilateral.h"
#include "filters/kernels/pixel_shrinkage.h"
#include "filters/kernels/window_mean.h"
#include "filters/measure/noise_profile.h"
#include "plugin/common/buffers.h"
#include "tools/benchmark/peak.h"
#include "tools/benchmark/sections.h"
#include "tools/benchmark/subject.h"

namespace planish::timing {
namespace {

constexpr Rect kArea = {0, 0, 512, 512};
constexpr PatchGrid kSmall = {4, 4, 7};
constexpr PatchGrid kLarge = {kWienerPatch, 4, 7};
constexpr double kPixelsPerGroup = 16;
constexpr double kHaar = 30;
constexpr double kInverseHaar = 60 + kGroupSize;
constexpr double kDct = 48;

FeatureMap ones_with(int channels, Rect area) {
  FeatureMap map(area, channels, area);
  for (int y = area.y; y < area.bottom(); ++y)
    std::fill_n(map.at(area.x, y), area.width * channels, 1.0F);
  return map;
}

struct Inputs {
  Inputs() { small.match_rows(image, runner); }

  MemoryRecycling recycling;
  Runner runner;
  Image image = read_pixels(photo(1, kBytes).get(), babl_format(kFloats), kArea, runner);
  Image ones{kArea, 3, 1.0F};
  PatchGroups small{image, kSmall, kSmall.references_for(kArea, kArea), runner};
  PatchGroups large{image, kLarge, kLarge.references_for(kArea, kArea), runner};
  FeatureMap features = ones_with(32, kArea.cells(2).grown(1));
  Convolution layer{3, 1, std::vector(9 * 32 * 32, 0.01F), std::vector(32, 0.01F),
                    Precision::kRough};
  WienerNoise noise = {Image(large.references(), NoiseProfile::kFirstGain, 0.02F),
                       std::vector<float>(NoiseProfile::kBands* kWienerPatch* kWienerPatch, 0.2F)};
};

struct Kernel {
  const char* name;
  double operations_per_pixel;
  void (*run)(Inputs&);
};

constexpr Kernel kKernels[] = {
    {"Gaussian, sigma 1.5", 3 * 2 * 16,
     [](Inputs& in) { gaussian(in.image, 1.5F, kArea, in.runner); }},
    {"Window mean, radius 5", 120 * 32,
     [](Inputs& in) {
       window_mean(in.image, in.image, {5, 0.12F, 0.1F}, kArea, in.runner);
     }},
    // On a flat guide, where each of the 37 cells is one cluster and the count is known.
    {"Joint bilateral, sigma 5", 37 * 17 + 52,
     [](Inputs& in) {
       joint_bilateral(in.image, in.ones, {5, 0.03F}, kArea, in.runner);
     }},
    {"Patch matching, 4x4 in 15x15", 225 * 16 * 3 * 3 / kPixelsPerGroup,
     [](Inputs& in) {
       benchmark::DoNotOptimize(PatchGroups(in.image, kSmall, in.small.references(), in.runner));
     }},
    {"Row matching, 4x4", 16 * 16 * kGroupSize * 3 * 3 / kPixelsPerGroup,
     [](Inputs& in) { in.small.match_rows(in.image, in.runner); }},
    // With the finest coefficients thresholded rather than zeroed, as then no work is skipped.
    {"Pixel-group shrinkage, 4x4",
     16 * 4 * (kHaar + kInverseHaar + 20 * kGroupSize) / kPixelsPerGroup,
     [](Inputs& in) {
       shrink_pixel_groups(in.image, in.small, {{0.05F, 0.05F, 0.05F}, 1}, kArea, in.runner);
     }},
    {"Group Wiener, 8x8",
     4 * (64 * (2 * kHaar + kInverseHaar + 8 * kGroupSize) + 3 * 16 * kDct * kGroupSize) /
         kPixelsPerGroup,
     [](Inputs& in) {
       wiener_filter_groups(in.image, in.image, in.large, in.noise, kArea, in.runner);
     }},
    // On half the side, as in the networks' first level, at four products for each nine.
    {"Convolution, 3x3 of 32 channels", 2 * 4 * 32 * 32 / 4.0,
     [](Inputs& in) {
       convolve(in.features, in.layer, Sums::kRectified, kArea.cells(2), in.runner);
     }},
};

void report(const Results& results) {
  const double peak = results["kernels/peak/operations"] / results["kernels/peak"];
  if (std::isnan(peak)) return;
  std::printf("\n| Kernel | GFLOP/s | Share of the peak, %.0f GFLOP/s |\n| --- | --- | --- |\n",
              peak / 1e9);
  for (const Kernel& kernel : kKernels) {
    const double rate = kernel.operations_per_pixel * kArea.pixels() /
                        results[std::string("kernels/") + kernel.name];
    std::printf("| %s | %.0f | %.0f%% |\n", kernel.name, rate / 1e9, 100 * rate / peak);
  }
}

}  // namespace

Report add_kernels() {
  add_benchmark("kernels/peak", 5, [](benchmark::State& state) {
    while (state.KeepRunning()) state.counters["operations"] = run_peak_loop();
  });
  for (const Kernel& kernel : kKernels) {
    add_benchmark(std::string("kernels/") + kernel.name, 5, [&kernel](benchmark::State& state) {
      Inputs inputs;
      kernel.run(inputs);
      while (state.KeepRunning()) kernel.run(inputs);
    });
  }
  return report;
}

}  // namespace planish::timing
