// SPDX-License-Identifier: LGPL-3.0-or-later

// Lets core.py run the core: to judge weights by the real filters, and to fit Best Quality's
// network to what it will be given. Pictures are whole planes, one after another. Each exported
// function returns null, or the message of its failure.
#include <deque>
#include <map>

#include "filters/denoising/noise_reduction.h"
#include "filters/denoising/refinement.h"
#include "filters/measure/noise.h"
#include "filters/networks/weights.h"
#include "tests/support/run.h"

namespace planish {
namespace {

struct LoadedWeights {
  std::deque<std::string> names;
  std::deque<std::u16string> halves;
  std::vector<Tensor> tensors;
};

LoadedWeights& loaded(const std::string& network) {
  static std::map<std::string, LoadedWeights> networks;
  return networks[network];
}

const char* failure_of(const std::function<void()>& action) {
  static const MemoryRecycling recycling;
  static std::string failure;
  try {
    action();
    return nullptr;
  } catch (...) {
    failure = describe_current_exception();
    return failure.c_str();
  }
}

Image from_planes(const float* planes, Rect area, int channels) {
  Image picture(area, channels);
  for (int c = 0; c < channels; ++c) {
    for (int y = 0; y < area.height; ++y, planes += area.width) {
      std::copy_n(planes, area.width, picture.row(c, y));
    }
  }
  return picture;
}

void to_planes(const View& picture, float* planes) {
  for (int c = 0; c < picture.channels(); ++c) {
    for (int y = 0; y < picture.rect().height; ++y) {
      planes = std::copy_n(picture.row(c, y), picture.rect().width, planes);
    }
  }
}

Image seen_by_refinement(const View& noisy, const float* errors) {
  const Rect area = noisy.rect();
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
  return stacked({inputs.channels(unit, runner), unit, clean}, area);
}

}  // namespace

// With these defined here, the linker leaves the core's compiled-in weights out. So only this tool
// takes weights from files, and nothing that users run does.
Weights descreen_weights() {
  return Weights(loaded("descreen").tensors);
}
Weights jpeg_repair_weights() {
  return Weights(loaded("jpeg_repair").tensors);
}
Weights noise_weights() {
  return Weights(loaded("noise").tensors);
}
Weights refinement_weights() {
  return Weights(loaded("refinement").tensors);
}
Weights specks_weights() {
  return Weights(loaded("specks").tensors);
}

extern "C" {

const char* add_tensor(const char* network, const char* name, const Tensor::Shape* shape,
                       const char16_t* halves, int count) {
  return failure_of([&] {
    LoadedWeights& own = loaded(network);
    if (Weights(own.tensors).has(name)) throw std::logic_error("weights can be loaded only once");
    own.tensors.push_back(
        {own.names.emplace_back(name), *shape, own.halves.emplace_back(halves, count)});
  });
}

const char* run_filter(const char* name, const float* planes, int channels, int height, int width,
                       float* result) {
  return failure_of([&] {
    const Filter& filter = find_filter(name);
    const Image picture = from_planes(planes, {0, 0, width, height}, channels);
    to_planes(test::Rig(filter, Settings(filter.controls), picture, 1).render(), result);
  });
}

/// `errors` has a factor on the measured noise for each cell. `result` gets the network's inputs,
/// their unit, and the non-local result.
const char* refinement_example(const float* rgb, int side, const float* errors, float* result) {
  return failure_of([&] {
    to_planes(seen_by_refinement(from_planes(rgb, {0, 0, side, side}, 3), errors), result);
  });
}
}

}  // namespace planish
