#include "filters/measure/noise_network.h"

#include <array>
#include <functional>
#include <numeric>
#include <utility>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/cell_statistics.h"
#include "filters/kernels/dense_layer.h"
#include "filters/measure/noise_profile.h"

namespace planish {
namespace {

// The shape is that of tools/train/noise_network.py.
constexpr int kWidth = 48;
constexpr int kHeads = 4;
constexpr int kReports = 32;
constexpr std::array<int, 3> kRadii = {1, 2, 5};
static_assert(std::accumulate(kRadii.begin(), kRadii.end(), 0) == kNoiseNetworkReach);

constexpr float kWeights[] = {
#include "filters/measure/noise_weights.inc"
};

using Activation = DenseLayer::Activation;

// Applies the layers in the order in which their weights are stored.
class Layers {
 public:
  explicit Layers(Runner& runner) : runner_(runner) {}

  Image next(int outputs, Activation activation, std::initializer_list<View> inputs, Rect area) {
    int count = 0;
    for (const View& input : inputs) count += input.channels();
    const std::span<const float> weights = take(outputs * count);
    return apply_layer({weights, take(outputs), activation}, inputs, area, runner_);
  }

 private:
  std::span<const float> take(int count) {
    assert(count <= std::ssize(rest_));
    return std::exchange(rest_, rest_.subspan(count)).first(count);
  }

  Runner& runner_;
  std::span<const float> rest_ = kWeights;
};

// Over the pixels of one channel that are within `radius`. Past the edge there are none.
Image box_sum(const View& plane, int radius, Rect area) {
  Image padded(area.grown(radius), 1, 0.0F);
  padded.paste(plane);
  Image columns({0, 0, padded.rect().width, 1}, 1);
  Image sums(area, 1);
  const auto add_up = [radius](const float* __restrict first, std::ptrdiff_t step, int width,
                               float* __restrict to) {
    std::copy_n(first, width, to);
    for (int n = 1; n <= 2 * radius; ++n) {
      for (int i = 0; i < width; ++i) to[i] += first[n * step + i];
    }
  };
  for (int y = area.y; y < area.bottom(); ++y) {
    add_up(padded.row(0, y - radius), padded.stride(), padded.rect().width, columns.row(0, 0));
    add_up(columns.row(0, 0), 1, area.width, sums.row(0, y));
  }
  return sums;
}

// Each head weighs its share of the reports by one of the channels that follow them.
Image neighbourhood_mean(const View& reports, int radius, Rect area, Runner& runner) {
  constexpr int kPerHead = kReports / kHeads;
  Image means(area, kReports);
  runner.for_each(kHeads, [&](int head) {
    const Image weight = pointwise(
        reports.rect(), runner,
        [](float exponent) { return quick_exp2(std::clamp(exponent, -12.0F, 12.0F)); },
        reports.select(kReports + head));
    const Image total = box_sum(weight, radius, area);
    for (int c = head * kPerHead; c < (head + 1) * kPerHead; ++c) {
      const Image weighted =
          pointwise(reports.rect(), runner, std::multiplies(), reports.select(c), weight);
      means.paste(pointwise(area, runner, std::divides(), box_sum(weighted, radius, area), total),
                  c);
    }
  });
  return means;
}

}  // namespace

Image run_noise_network(const View& statistics, Rect cells, Runner& runner) {
  Layers layers(runner);
  int reach = kNoiseNetworkReach;
  Rect area = statistics.around(cells, reach);
  // Each result replaces what is no longer needed, so that few large buffers are in use at once.
  Image state = layers.next(kWidth, Activation::kRelu, {statistics}, area);
  state = layers.next(kWidth, Activation::kNone, {state}, area);
  for (const int radius : kRadii) {
    Image news = layers.next(kReports + kHeads, Activation::kNone, {state}, area);
    reach -= radius;
    area = statistics.around(cells, reach);
    news = neighbourhood_mean(news, radius, area, runner);
    news = layers.next(kWidth, Activation::kRelu, {state, news}, area);
    news = layers.next(kWidth, Activation::kNone, {news}, area);
    state = pointwise(area, runner, std::plus(), state, news);
  }
  state = layers.next(kWidth, Activation::kRelu, {state}, area);
  return layers.next(NoiseProfile::kValues, Activation::kNone, {state}, area);
}

}  // namespace planish
