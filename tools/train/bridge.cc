// SPDX-License-Identifier: LGPL-3.0-or-later

// Lets the training run the core, so that Best Quality's network is fitted to what it will be
// given.
#include "filters/denoising/noise_reduction.h"
#include "filters/denoising/refinement.h"
#include "filters/measure/noise.h"
#include "tests/support/run.h"

namespace planish {

/// `rgb` is three planes of `side` × `side`. `errors` has a factor on the measured noise for each
/// cell. `planes` gets the network's inputs, their unit, and the non-local result.
extern "C" void refinement_example(const float* rgb, int side, const float* errors, float* planes) {
  static const MemoryRecycling recycling;
  const Rect area = {0, 0, side, side};
  Image noisy(area, 3);
  for (int n = 0; n < 3 * side; ++n)
    std::copy_n(rgb + n * side, side, noisy.row(n / side, n % side));

  test::MemoryHost host(noisy);
  Runner runner;
  Input input(host, host.canvas(), Light::kPerceptual);
  GraphBuilder graph(host, host.canvas(), input);
  Sampler sampler(input, host.canvas(), runner);
  const Stage measured = measured_noise(graph, graph.input(), gather_noise_evidence(sampler));
  Image values = stacked({measured.read(measured.bounds(), runner)}, measured.bounds());
  for (const Rect cell : split(values.rect(), 1, 1)) {
    for (int c = 0; c < NoiseProfile::kFirstGain; ++c) {
      *values.at(c, cell.x, cell.y) *= errors[cell.y * values.rect().width + cell.x];
    }
  }
  const Stage misjudged(measured.grid(), measured.channels(), CacheKey().add(errors), Reach(),
                        [&](Rect cells, Runner& /*runner*/) { return values.window(cells); });
  const View clean = before_refinement(graph, graph.input(), misjudged).read(area, runner);
  const RefinementInputs inputs(noisy, clean, NoiseMap(values), area, runner);
  const Image unit = inputs.unit(area, runner);
  const Image all = stacked({inputs.channels(unit, runner), unit, clean}, area);
  for (int n = 0; n < all.channels() * side; ++n) {
    std::copy_n(all.row(n / side, n % side), side, planes + n * side);
  }
}

}  // namespace planish
