#include <gtest/gtest.h>

#include "filters/networks/unet.h"
#include "tests/reference/papers.h"
#include "tests/support/pictures.h"
#include "tests/support/run.h"

namespace planish::test {
namespace {

// Random weights of either sign, from subnormal ones up to an eighth.
std::vector<char16_t> random_file(std::vector<char16_t> file) {
  Random random(8);
  for (int count = 0; count < 250000; ++count) {
    const int exponent = count % 50 == 0 ? 0 : random.between(8, 11);
    file.push_back(random.between(0, 1) << 15 | exponent << 10 | random.between(0, 1023));
  }
  return file;
}

UNet::Inputs tiles_of(const View& picture) {
  return [picture](Rect tile) { return picture.window(tile); };
}

TEST(UNet, MatchesThePlainNetworkOnEveryTarget) {
  Runner runner;
  const Image input = busy_picture(37, 18);
  // Between them, these have every number of vectors in a pixel that the kernel treats differently.
  for (const auto& file : {random_file({3, 3, 32, 48, 16, 1, 1, 2}), random_file({3, 1, 64, 1})}) {
    const Image expected = reference::unet(file, reference::Picture(input)).to_image();
    ASSERT_GT(deviation_of(expected), 0.05);
    const UNet network(file);
    for_each_target([&](const char* target) {
      const Image result = network.run(tiles_of(input), input.rect(), input.rect(), runner);
      EXPECT_LT(largest_difference(result, expected), 1e-4) << target;
    });
  }
}

TEST(UNet, ReadsAsFarAsItsReachAndNoFurther) {
  Runner runner;
  const UNet network(random_file({1, 3, 16, 16, 16, 1, 1, 2}));
  const Image input = with_noise(flat(200, 8, 1, 0.0F), 1);
  const Image whole = network.run(tiles_of(input), input.rect(), input.rect(), runner);
  const auto is_enough = [&](int reach) {
    bool same = true;
    for (const Rect column : split({96, 0, 8, 8}, 1, 8)) {
      const View seen = input.window(input.around(column, reach));
      same = same && same_bits(network.run(tiles_of(seen), input.rect(), column, runner),
                               whole.window(column));
    }
    return same;
  };
  EXPECT_TRUE(is_enough(network.reach()));
  EXPECT_FALSE(is_enough(network.reach() - 1));
}

}  // namespace
}  // namespace planish::test
