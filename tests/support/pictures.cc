// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tests/support/pictures.h"

#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <numbers>

namespace planish::test {
namespace {

constexpr float kTurn = 2 * std::numbers::pi_v<float>;

template <class Visit>
void for_each_value(Rect area, int channels, Visit visit) {
  for (int c = 0; c < channels; ++c) {
    for (int y = area.y; y < area.bottom(); ++y) {
      for (int x = area.x; x < area.right(); ++x) visit(c, x, y);
    }
  }
}

template <class Add>
Image plus(const View& picture, Add add) {
  Image sum = copy_of(picture);
  for_each_value(sum.rect(), sum.channels(),
                 [&](int c, int x, int y) { *sum.at(c, x, y) += add(x, y); });
  return sum;
}

float difference(const View& a, const View& b, int c, int x, int y) {
  const float gap = std::abs(*a.at(c, x, y) - *b.at(c, x, y));
  return std::isnan(gap) ? std::numeric_limits<float>::infinity() : gap;
}

}  // namespace

float Random::uniform(float low, float high) {
  return low + (high - low) * static_cast<float>(engine_() >> 8) / (1 << 24);
}

float Random::normal() {
  const float radius = std::sqrt(-2 * std::log(1 - uniform()));
  return radius * std::cos(kTurn * uniform());
}

Image paint(int width, int height, int channels, const std::function<float(int, int, int)>& value) {
  Image picture = flat(width, height, channels, 0.0F);
  for_each_value(picture.rect(), channels,
                 [&](int c, int x, int y) { *picture.at(c, x, y) = value(c, x, y); });
  return picture;
}

Image flat(int width, int height, int channels, float value) {
  return {{0, 0, width, height}, channels, value};
}

Image copy_of(const View& picture) {
  Image copy(picture.rect(), picture.channels(), 0.0F);
  copy.paste(picture);
  return copy;
}

Image artwork(int width, int height, int channels) {
  return paint(width, height, channels, [=](int c, int x, int y) {
    constexpr float kRed[] = {0.8F, 0.25F, 0.2F};
    constexpr float kBlue[] = {0.18F, 0.3F, 0.65F};
    const float u = (x + 0.5F) / width;
    const float v = (y + 0.5F) / height;
    if (x == width * 7 / 8 || x == width * 7 / 8 + 1) return 0.15F;
    if (std::hypot(u - 0.3F, v - 0.35F) < 0.2F) return kRed[c];
    if (std::hypot(u - 0.6F, v - 0.6F) < 0.18F) return kBlue[c];
    if (v > 0.85F) return 0.82F;
    return 0.45F + 0.1F * u + 0.03F * c;
  });
}

Image step_edge(int width, int height, int channels, float left, float right) {
  return paint(width, height, channels,
               [=](int, int x, int) { return x < width / 2 ? left : right; });
}

Image with_noise(const View& picture, float sigma, unsigned seed) {
  Random random(seed);
  return plus(picture, [&](int, int) { return sigma * random.normal(); });
}

Image with_weave(const View& picture, float period, float amplitude) {
  return plus(picture, [=](int x, int y) {
    return amplitude * std::sin(kTurn * x / period) * std::sin(kTurn * y / period);
  });
}

Image busy_picture(int width, int height, int channels) {
  return with_noise(with_weave(artwork(width, height, channels), 5.3F, 0.05F), 0.025F);
}

Image panorama(int width, int height) {
  Image picture = paint(width, height, 3,
                        [=](int c, int x, int) { return 0.2F + 0.05F * c + 0.5F * x / width; });
  Random random(7);
  for (int count = 0; count < width / 12; ++count) {
    const int x = random.between(0, width - 1);
    const int y = random.between(0, height - 1);
    const int radius = random.between(2, height / 2);
    const float opacity = std::pow(random.uniform(0.2F, 1), 2);
    const std::array<float, 3> colour = {random.uniform(), random.uniform(), random.uniform()};
    for_each_value(Rect{x, y, 1, 1}.grown(radius) & picture.rect(), 3, [&](int c, int u, int v) {
      float& value = *picture.at(c, u, v);
      if (std::hypot(u - x, v - y) < radius) value += opacity * (colour[c] - value);
    });
  }
  return with_noise(with_weave(with_weave(picture, 5.3F, 0.03F), 17, 0.06F), 0.03F);
}

Image subject_on_backdrop() {
  return with_weave(paint(96, 80, 3,
                          [](int channel, int x, int y) {
                            if (std::hypot(x - 52, y - 38) > 20) return 0.55F;
                            return channel == 0 ? 0.8F : 0.15F;
                          }),
                    4, 0.04F);
}

Image with_alpha(const View& picture, const std::function<float(int, int)>& alpha) {
  return paint(picture.rect().width, picture.rect().height, picture.channels() + 1,
               [&](int c, int x, int y) {
                 return c < picture.channels() ? *picture.at(c, x, y) : alpha(x, y);
               });
}

double psnr_between(const View& a, const View& b) {
  const Rect area = a.rect() & b.rect();
  double sum = 0;
  for_each_value(area, a.channels(),
                 [&](int c, int x, int y) { sum += std::pow(difference(a, b, c, x, y), 2); });
  return -10 * std::log10(sum / static_cast<double>(area.pixels() * a.channels()));
}

float largest_difference(const View& a, const View& b) {
  float largest = 0;
  for_each_value(a.rect() & b.rect(), a.channels(), [&](int c, int x, int y) {
    largest = std::max(largest, difference(a, b, c, x, y));
  });
  return largest;
}

bool same_bits(const View& a, const View& b) {
  if (a.rect() != b.rect() || a.channels() != b.channels()) return false;
  for (int c = 0; c < a.channels(); ++c) {
    for (int y = a.rect().y; y < a.rect().bottom(); ++y) {
      const void* first = a.row(c, y);
      if (std::memcmp(first, b.row(c, y), a.rect().width * sizeof(float)) != 0) return false;
    }
  }
  return true;
}

bool all_finite(const View& picture) {
  return largest_difference(picture, picture) == 0;
}

double mean_of(const View& picture) {
  double sum = 0;
  for_each_value(picture.rect(), picture.channels(),
                 [&](int c, int x, int y) { sum += *picture.at(c, x, y); });
  return sum / static_cast<double>(picture.rect().pixels() * picture.channels());
}

double deviation_of(const View& picture) {
  const Image level(picture.rect(), picture.channels(), static_cast<float>(mean_of(picture)));
  return std::pow(10, -psnr_between(picture, level) / 20);
}

Image network_sample(int width, int height, int channels) {
  return paint(width, height, channels, [=](int c, int x, int y) {
    const std::int64_t mixed = x * 7919 + y * 104729 + c * 1299709;
    const double noise = static_cast<double>(mixed * mixed % 65521) / 65521 - 0.5;
    const double waves = 0.5 + 0.5 * std::sin((x + c * y) / 40.0);
    return std::clamp(waves + noise * (x + y) / (4 * (width + height)), 0.0, 1.0);
  });
}

}  // namespace planish::test
