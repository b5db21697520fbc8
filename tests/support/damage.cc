#include "tests/support/damage.h"

#include <cmath>
#include <numbers>

#include "filters/image/colour.h"
#include "filters/image/pointwise.h"
#include "filters/kernels/gaussian.h"
#include "filters/kernels/pyramid.h"
#include "tests/support/pictures.h"

namespace planish::test {
namespace {

constexpr int kBlock = 8;

float basis(int frequency, int position) {
  return std::sqrt((frequency == 0 ? 1.0F : 2.0F) / kBlock) *
         std::cos(std::numbers::pi_v<float> * (position + 0.5F) * frequency / kBlock);
}

Image quantised(const View& planes, float step) {
  Image result(planes.rect(), planes.channels(), 0.0F);
  for (int c = 0; c < planes.channels(); ++c) {
    for (const Rect block : split(planes.rect(), kBlock, kBlock)) {
      for (const Rect frequency : split({0, 0, kBlock, kBlock}, 1, 1)) {
        const auto for_each_pixel = [&](const auto& visit) {
          for (int y = 0; y < kBlock; ++y) {
            const float down = basis(frequency.y, y);
            for (int x = 0; x < kBlock; ++x) {
              visit(block.x + x, block.y + y, down * basis(frequency.x, x));
            }
          }
        };
        float coefficient = 0;
        for_each_pixel([&](int x, int y, float w) { coefficient += w * *planes.at(c, x, y); });
        const float unit = step / 255 * (1 + 9.0F * (frequency.x + frequency.y) / 14);
        coefficient = unit * std::round(coefficient / unit);
        for_each_pixel([&](int x, int y, float w) { *result.at(c, x, y) += w * coefficient; });
      }
    }
  }
  return result;
}

}  // namespace

Image with_blotches(const View& picture, float sigma, float width) {
  Runner runner;
  const Rect area = picture.rect();
  const View blotches =
      gaussian(with_noise(Image(area, picture.channels(), 0.0F), 1), width, area, runner);
  const float gain = sigma / static_cast<float>(deviation_of(blotches));
  return pointwise(
      area, runner, [=](float value, float noise) { return value + gain * noise; }, picture,
      blotches);
}

Image with_sepia_grain(const View& picture, float sigma) {
  constexpr float kTone[] = {1.1F, 1, 0.8F};
  const Image grainy = with_blotches(picture.select(0), sigma, 0.6F);
  return paint(picture.rect().width, picture.rect().height, 3,
               [&](int c, int x, int y) { return kTone[c] * *grainy.at(0, x, y); });
}

Image with_banding(const View& picture, float sigma, Lines lines) {
  const Rect area = picture.rect();
  const Image offsets =
      with_noise(Image({0, 0, std::max(area.width, area.height), 1}, 1, 0.0F), sigma, 7);
  return paint(area.width, area.height, picture.channels(), [&](int c, int x, int y) {
    return *picture.at(c, x, y) + *offsets.at(0, lines == Lines::kRows ? y : x, 0);
  });
}

Image as_jpeg(const View& picture, float step) {
  Runner runner;
  const Rect area = picture.rect();
  const View before = convert(picture, kToYCbCr, area, runner);
  Image after(area, 3);
  after.paste(quantised(before.select(0), step));
  const Image chroma = halve(before.select(1, 2), area.cells(2), runner);
  after.paste(enlarge(quantised(chroma, 2 * step), area, runner), 1);
  return pointwise(
      area, runner, [](float value) { return std::round(255 * saturate(value)) / 255; },
      convert(after, inverse(kToYCbCr), area, runner));
}

Image doubled(const View& picture, int times) {
  Runner runner;
  Image twice = enlarge(picture, picture.rect().scaled(2), runner);
  return times == 1 ? std::move(twice) : doubled(twice, times - 1);
}

}  // namespace planish::test
