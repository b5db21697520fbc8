// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/support/damage.h"

#include <cmath>
#include <numbers>

#include <complex>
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
  const Image offsets = with_noise(flat(std::max(area.width, area.height), 1, 1, 0.0F), sigma, 7);
  return paint(area.width, area.height, picture.channels(), [&](int c, int x, int y) {
    return *picture.at(c, x, y) + *offsets.at(0, lines == Lines::kRows ? y : x, 0);
  });
}

Image as_jpeg(const View& picture, float step) {
  Runner runner;
  const Rect area = picture.rect();
  if (picture.channels() == 1) {
    return copy_of(as_jpeg(stacked({picture, picture, picture}, area), step).select(1));
  }
  const View before = convert(picture, kToYCbCr, area, runner);
  Image after(area, 3);
  after.paste(quantised(before.select(0), step));
  const Image chroma = paint(area.width / 2, area.height / 2, 2, [&](int c, int x, int y) {
    return static_cast<float>(mean_of(before.select(1 + c).window({2 * x, 2 * y, 2, 2})));
  });
  after.paste(enlarge(quantised(chroma, 2 * step), area, runner), 1);
  return pointwise(
      area, runner, [](float value) { return std::round(255 * saturate(value)) / 255; },
      convert(after, inverse(kToYCbCr), area, runner));
}

Image as_halftone(const View& picture, const Press& press) {
  constexpr int kFine = 4;
  const auto turned = [&](int c) {
    return std::polar(1.0 / press.period, (press.degrees + 30.0 * c) * std::numbers::pi / 180);
  };
  const std::complex<double> steps[] = {turned(0), turned(1), turned(2)};
  const Rect area = picture.rect();
  const Image dots = paint(area.width, area.height, picture.channels(), [&](int c, int x, int y) {
    float paper = 0;
    for (int n = 0; n < kFine * kFine; ++n) {
      const int row = y * kFine + n / kFine;
      const auto at = steps[c] * std::complex<double>(x * kFine + n % kFine, row) / double{kFine};
      // Diamonds, with the share of a period that lies nearer to their centres.
      const double u = std::abs(at.real() - std::round(at.real()));
      const double distance = u + std::abs(at.imag() - std::round(at.imag()));
      const double share = press.lines      ? 2 * u
                           : distance < 0.5 ? 2 * distance * distance
                                            : 1 - 2 * (1 - distance) * (1 - distance);
      paper += share < *picture.at(c, x, y) ? 1.0F / (kFine * kFine) : 0;
    }
    return paper;
  });
  Runner runner;
  return copy_of(gaussian(dots, 0.6F, area, runner));
}

Image as_dither(const View& picture) {
  const Rect area = picture.rect();
  Image errors(area.grown(1), picture.channels(), 0.0F);
  return paint(area.width, area.height, picture.channels(), [&](int c, int x, int y) {
    const float wanted = *picture.at(c, x, y) + *errors.at(c, x, y);
    const float sixteenth = (wanted - std::round(wanted)) / 16;
    *errors.at(c, x + 1, y) += 7 * sixteenth;
    *errors.at(c, x - 1, y + 1) += 3 * sixteenth;
    *errors.at(c, x, y + 1) += 5 * sixteenth;
    *errors.at(c, x + 1, y + 1) += sixteenth;
    return std::round(wanted);
  });
}

Image with_honeycomb(const View& picture, float period) {
  const Rect area = picture.rect();
  return paint(area.width, area.height, picture.channels(), [&](int c, int x, int y) {
    double height = 0;
    for (const double angle : {0.3, 0.3 + std::numbers::pi / 3, 0.3 + 2 * std::numbers::pi / 3}) {
      height +=
          std::cos(2 * std::numbers::pi / period * (x * std::cos(angle) + y * std::sin(angle)));
    }
    return *picture.at(c, x, y) +
           static_cast<float>(0.025 * height + 0.008 * (height * height - 1.5));
  });
}

Image with_dust(const View& picture, float width, int spacing, float value) {
  Image dusty = copy_of(picture);
  Random random(7);
  for (const Rect cell : split(picture.rect(), spacing, spacing)) {
    const float x = cell.x + random.uniform(0.3F, 0.7F) * spacing;
    const float y = cell.y + random.uniform(0.3F, 0.7F) * spacing;
    const float radius = random.uniform(0.4F, 0.5F) * width;
    for (const Rect pixel : split(cell, 1, 1)) {
      const float cover = saturate(radius + 0.5F - std::hypot(pixel.x - x, 1.2F * (pixel.y - y)));
      for (int c = 0; c < dusty.channels() && cover > 0; ++c) {
        float& own = *dusty.at(c, pixel.x, pixel.y);
        own = mix(own, value, cover);
      }
    }
  }
  return dusty;
}

Image scaled(const View& picture, float factor) {
  const auto length = [factor](int before) { return static_cast<int>(before * factor); };
  return paint(length(picture.rect().width), length(picture.rect().height), picture.channels(),
               [&](int c, int x, int y) {
                 const float u = (x + 0.5F) / factor - 0.5F;
                 const float v = (y + 0.5F) / factor - 0.5F;
                 const auto left = static_cast<int>(std::floor(u));
                 const auto top = static_cast<int>(std::floor(v));
                 const auto in_row = [&](int row) {
                   return std::lerp(picture.clamped(c, left, row),
                                    picture.clamped(c, left + 1, row), u - left);
                 };
                 return std::lerp(in_row(top), in_row(top + 1), v - top);
               });
}

Image doubled(const View& picture, int times) {
  Runner runner;
  Image twice = enlarge(picture, picture.rect().scaled(2), runner);
  return times == 1 ? std::move(twice) : doubled(twice, times - 1);
}

}  // namespace planish::test
