// Lets the training run the core, so that Best Quality's network is fitted to what it will be
// given.
#include "filters/denoising/noise_reduction.h"
#include "filters/denoising/refinement.h"
#include "filters/measure/noise.h"
#include "tests/support/run.h"

namespace planish {

/// `rgb` is three planes of `side` × `side`. `planes` gets the network's inputs, their unit, and
/// the non-local result.
extern "C" void refinement_example(const float* rgb, int side, float* planes) {
  static const MemoryRecycling recycling;
  const Rect area = {0, 0, side, side};
  Image noisy(area, 3);
  for (int n = 0; n < 3 * side; ++n)
    std::copy_n(rgb + n * side, side, noisy.row(n / side, n % side));

  test::MemoryHost host(noisy);
  Runner runner;
  Input input(host, host.canvas(), Light::kPerceptual);
  GraphBuilder graph(host, host.canvas(), input);
  const View clean = reduce_noise(graph, {}, Denoiser::kNonlocal).read(area, runner);
  const NoiseMap noise(measured_noise(graph, graph.input()).read(area.cells(kCell), runner));
  const RefinementInputs inputs(noisy, clean, noise, area, runner);
  const Image all =
      stacked({inputs.channels(area, runner), inputs.unit(area, runner), clean}, area);
  for (int n = 0; n < all.channels() * side; ++n) {
    std::copy_n(all.row(n / side, n % side), side, planes + n * side);
  }
}

}  // namespace planish
