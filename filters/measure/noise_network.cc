// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/noise_network.h"

#include <array>
#include <functional>
#include <numeric>
#include <string>

#include "filters/image/logarithm.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/cell_statistics.h"
#include "filters/kernels/dense_layer.h"
#include "filters/measure/noise_profile.h"
#include "filters/networks/weights.h"

namespace planish {
namespace {

// The shape is that of tools/train/noise_network.py.
constexpr int kWidth = 48;
constexpr int kHeads = 4;
constexpr int kReports = 32;
constexpr std::array<int, 3> kRadii = {1, 2, 5};
static_assert(std::accumulate(kRadii.begin(), kRadii.end(), 0) == kNoiseNetworkReach);

using Activation = DenseLayer::Activation;

class Layer {
 public:
  Layer(const std::string& name, int outputs, int inputs, Activation activation = Activation::kNone)
      : weights_(outputs * inputs),
        biases_(noise_weights().values(name + ".bias", {outputs})),
        activation_(activation) {
    const std::vector<float> by_output = noise_weights().values(name, {outputs, inputs});
    for (int n = 0; n < outputs * inputs; ++n)
      weights_[n % inputs * outputs + n / inputs] = by_output[n];
  }

  Image operator()(std::initializer_list<View> inputs, Rect area, Runner& runner) const {
    return apply_layer({weights_, biases_, activation_}, inputs, area, runner);
  }

 private:
  std::vector<float> weights_;
  std::vector<float> biases_;
  Activation activation_;
};

// Cells report, hear the news that is made of such reports, and update their states.
struct Exchange {
  Exchange(const std::string& name, int reports, int news)
      : report("report." + name, reports, kWidth),
        compare("compare." + name, kWidth, kWidth + news, Activation::kRelu),
        update("update." + name, kWidth, kWidth) {}

  explicit Exchange(int radius) : Exchange(std::to_string(radius), kReports + kHeads, kReports) {}

  // Each result replaces what is no longer needed, so that few large buffers are in use at once.
  Image updated(const View& state, Image news, Runner& runner) const {
    const Rect area = news.rect();
    news = compare({state, news}, area, runner);
    news = update({news}, area, runner);
    return pointwise(area, runner, std::plus(), state, news);
  }

  Layer report;
  Layer compare;
  Layer update;
};

struct Network {
  Layer embed = {"embed", kWidth, CellStatistics::kCount, Activation::kRelu};
  Layer state = {"state", kWidth, kWidth};
  std::array<Exchange, 3> near = {Exchange(kRadii[0]), Exchange(kRadii[1]), Exchange(kRadii[2])};
  Exchange evidence = {"evidence", NoiseEvidence::kChannels, NoiseEvidence::kChannels};
  Layer decide = {"decide", kWidth, kWidth, Activation::kRelu};
  Layer output = {"output", NoiseProfile::kValues, kWidth};
};

const Network& network() {
  static const Network loaded;
  return loaded;
}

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
  const Image weights = pointwise(
      reports.rect(), runner,
      [](float exponent) { return quick_exp2(std::clamp(exponent, -12.0F, 12.0F)); },
      reports.select(kReports, kHeads));
  std::array<View, kHeads> totals;
  runner.for_each(kHeads,
                  [&](int head) { totals[head] = box_sum(weights.select(head), radius, area); });
  Image means(area, kReports);
  runner.for_each(kReports, [&](int c) {
    const Image weighted = pointwise(reports.rect(), runner, std::multiplies(), reports.select(c),
                                     weights.select(c / kPerHead));
    means.paste(pointwise(area, runner, std::divides(), box_sum(weighted, radius, area),
                          totals[c / kPerHead]),
                c);
  });
  return means;
}

// The states of `area` after the exchange with the neighbours within kRadii[`round`].
Image with_neighbours(const View& state, int round, Rect area, Runner& runner) {
  const Exchange& exchange = network().near[round];
  Image news = exchange.report({state}, state.rect(), runner);
  news = neighbourhood_mean(news, kRadii[round], area, runner);
  return exchange.updated(state, std::move(news), runner);
}

// The states of `area` before they have heard the evidence.
Image first_states(const View& statistics, Rect area, Runner& runner) {
  const Rect around = statistics.around(area, kRadii[0]);
  Image state = network().embed({statistics}, around, runner);
  state = network().state({state}, around, runner);
  return with_neighbours(state, 0, area, runner);
}

}  // namespace

Image report_evidence(const View& statistics, Runner& runner) {
  const Rect cells = statistics.rect();
  return network().evidence.report({first_states(statistics, cells, runner)}, cells, runner);
}

Image run_noise_network(const View& statistics, const NoiseEvidence& evidence, Rect cells,
                        Runner& runner) {
  const Network& layers = network();
  const Rect informed = statistics.around(cells, kRadii[1] + kRadii[2]);
  Image state = first_states(statistics, informed, runner);
  state = layers.evidence.updated(
      state,
      evidence.is_empty()
          ? NoiseEvidence::own_news(statistics, layers.evidence.report({state}, informed, runner),
                                    runner)
          : evidence.news_for(statistics, informed, runner),
      runner);
  state = with_neighbours(state, 1, statistics.around(cells, kRadii[2]), runner);
  state = with_neighbours(state, 2, cells, runner);
  state = layers.decide({state}, cells, runner);
  return layers.output({state}, cells, runner);
}

}  // namespace planish
