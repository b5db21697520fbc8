// SPDX-License-Identifier: LGPL-3.0-or-later

#include <gtest/gtest.h>

#include <deque>

#include "filters/networks/networks.h"
#include "tests/reference/papers.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

// Of either sign, from subnormal ones up to an eighth.
class RandomWeights {
 public:
  struct Level {
    int channels;
    int blocks;
  };

  RandomWeights(int inputs, const std::vector<Level>& levels) {
    add_layer("stem", levels[0].channels, inputs, 4);
    add_layer("head", 16, levels[0].channels, 3);
    for (std::size_t n = 0; n < levels.size(); ++n) {
      const auto [channels, blocks] = levels[n];
      const std::string number = std::to_string(n);
      for (int half = 0; half < 2 * blocks; ++half) {
        const std::string name = number + "." + std::to_string(half / 2) + (half % 2 ? ".1" : ".0");
        for (const char* way : {"encode", "decode"}) add_layer(way + name, channels, channels, 3);
      }
      if (n + 1 == levels.size()) break;
      add_layer("down" + number, levels[n + 1].channels, channels, 2);
      add_layer("up" + number, 4 * channels, levels[n + 1].channels, 1);
    }
  }

  Weights weights() const { return Weights(tensors_); }

 private:
  void add_layer(const std::string& name, int outputs, int inputs, int size) {
    add(name, {outputs, inputs, size, size}, outputs * inputs * size * size);
    add(name + ".bias", {outputs}, outputs);
  }

  void add(const std::string& name, Tensor::Shape shape, int count) {
    std::u16string& halves = halves_.emplace_back();
    for (int n = 0; n < count; ++n) {
      const int exponent = n % 50 == 0 ? 0 : random_.between(8, 11);
      halves.push_back(random_.between(0, 1) << 15 | exponent << 10 | random_.between(0, 1023));
    }
    tensors_.push_back({names_.emplace_back(name), shape, halves});
  }

  Random random_{8};
  std::deque<std::string> names_;
  std::deque<std::u16string> halves_;
  std::vector<Tensor> tensors_;
};

UNet::Inputs tiles_of(const View& picture) {
  return [picture](Rect tile) { return picture.window(tile); };
}

TEST(UNet, MatchesThePlainNetworkOnEveryTarget) {
  Runner runner;
  const Image input = busy_picture(37, 18);
  // Between them, these have every number of vectors in a pixel that the kernel treats differently.
  for (const auto& made :
       {RandomWeights(3, {{32, 1}, {48, 1}, {16, 2}}), RandomWeights(3, {{64, 1}})}) {
    const Image expected = reference::unet(made.weights(), reference::Picture(input)).to_image();
    ASSERT_GT(deviation_of(expected), 0.05);
    const UNet network(made.weights());
    for_each_target([&](const char* target) {
      const Image result =
          network.run(tiles_of(input), network.outputs(), input.rect(), input.rect(), runner);
      EXPECT_LT(largest_difference(result, expected), 1e-4) << target;
    });
  }
}

TEST(UNet, EachShippedNetworkGivesWhatPyTorchGaveOnEveryTarget) {
  Runner runner;
  for (const Weights& weights :
       {descreen_weights(), jpeg_repair_weights(), refinement_weights(), specks_weights()}) {
    const Image waves = network_sample(24, 16, weights.shape_of("stem")[1]);
    const Image input = paint(24, 16, waves.channels(),
                              [&](int c, int x, int y) { return *waves.at(c, x, y) - 0.5F; });
    const UNet network(weights);
    const std::vector<float> expected = weights.values("sample", {network.outputs(), 16, 24});
    for_each_target([&](const char* target) {
      const Image result =
          network.run(tiles_of(input), network.outputs(), input.rect(), input.rect(), runner);
      for (int n = 0; n < std::ssize(expected); ++n) {
        ASSERT_NEAR(*result.at(n / (24 * 16), n % 24, n / 24 % 16), expected[n],
                    1e-4 + 1e-3 * std::abs(expected[n]))
            << target << ": " << n;
      }
    });
  }
}

TEST(UNet, RoughProductsKeepThreeDigitsAtAnyExposureOnEveryTarget) {
  Runner runner;
  const RandomWeights made(3, {{32, 1}, {48, 1}, {16, 1}, {64, 1}});
  const UNet exact(made.weights());
  const UNet rough(made.weights(), Precision::kRough);
  const Image picture = busy_picture(37, 18);
  for (const float gain : {0.0F, 1.0F, 1e4F}) {
    const Image input =
        paint(37, 18, 3, [&](int c, int x, int y) { return gain * *picture.at(c, x, y); });
    const auto result_of = [&](const UNet& network) {
      return network.run(tiles_of(input), network.outputs(), input.rect(), input.rect(), runner);
    };
    const Image expected = result_of(exact);
    for_each_target([&](const char* target) {
      EXPECT_LT(largest_difference(result_of(rough), expected), 2e-3 * deviation_of(expected))
          << target << ' ' << gain;
    });
  }
}

TEST(Weights, AMissingOrMisshapenTensorIsAnError) {
  EXPECT_THROW(refinement_weights().values("steam", {32, 8, 4, 4}), std::logic_error);
  EXPECT_THROW(refinement_weights().values("stem", {8, 32, 4, 4}), std::logic_error);
  EXPECT_EQ(refinement_weights().values("stem", {32, 8, 4, 4}).size(), 32 * 8 * 16);
}

TEST(UNet, ReadsAsFarAsItsReachAndNoFurther) {
  Runner runner;
  const UNet network(RandomWeights(1, {{16, 1}, {16, 1}, {16, 2}}).weights());
  const Image input = with_noise(flat(200, 8, 1, 0.0F), 1);
  const Image whole =
      network.run(tiles_of(input), network.outputs(), input.rect(), input.rect(), runner);
  const auto is_enough = [&](int reach) {
    bool same = true;
    for (const Rect column : split({96, 0, 8, 8}, 1, 8)) {
      const View seen = input.window(input.around(column, reach));
      same = same &&
             same_bits(network.run(tiles_of(seen), network.outputs(), input.rect(), column, runner),
                       whole.window(column));
    }
    return same;
  };
  EXPECT_TRUE(is_enough(network.reach()));
  EXPECT_FALSE(is_enough(network.reach() - 1));
}

}  // namespace
}  // namespace planish::test
