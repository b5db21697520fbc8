// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/spectrum.h"

#include <array>
#include <cmath>
#include <numbers>

#include <numeric>
#include "filters/image/pointwise.h"
#include "filters/measure/quantiles.h"

namespace planish {
namespace {

constexpr int kSide = PowerSpectrum::kSide;
constexpr Rect kSquare = {0, 0, kSide, kSide};
constexpr float kPi = std::numbers::pi_v<float>;

// The radix-2 FFT of each column of a real and an imaginary channel, with the result transposed.
// Whole rows are combined at a time, which vectorises.
Image transform_columns(Image values) {
  for (int half = kSide / 2; half > 0; half /= 2) {
    for (int y = 0; y < kSide; ++y) {
      if ((y & half) != 0) continue;
      const float cosine = std::cos(kPi * (y % half) / half);
      const float sine = -std::sin(kPi * (y % half) / half);
      float* __restrict real[2] = {values.row(0, y), values.row(0, y + half)};
      float* __restrict imaginary[2] = {values.row(1, y), values.row(1, y + half)};
      for (int x = 0; x < kSide; ++x) {
        const float a = real[0][x] - real[1][x];
        const float b = imaginary[0][x] - imaginary[1][x];
        real[0][x] += real[1][x];
        imaginary[0][x] += imaginary[1][x];
        real[1][x] = a * cosine - b * sine;
        imaginary[1][x] = a * sine + b * cosine;
      }
    }
  }

  Image turned(kSquare, 2);
  const std::ptrdiff_t stride = turned.stride();
  for (int y = 0; y < kSide; ++y) {
    int bit_reversed = 0;
    for (int bit = 1; bit < kSide; bit *= 2)
      bit_reversed = 2 * bit_reversed + ((y & bit) != 0 ? 1 : 0);
    for (int c = 0; c < 2; ++c) {
      const float* from = values.row(c, y);
      float* to = turned.at(c, bit_reversed, 0);
      for (int x = 0; x < kSide; ++x) to[x * stride] = from[x];
    }
  }
  return turned;
}

// With an RMS of 1 over kSide values.
std::vector<float> hann_window(int length) {
  std::vector<float> window(length);
  const float scale = std::sqrt(8.0F / 3 * kSide / length);
  for (int i = 0; i < length; ++i) window[i] = scale * square(std::sin(kPi * (i + 0.5F) / length));
  return window;
}

// It adds up to the piece's variance.
Image power_of(const View& piece, Runner& runner) {
  const Rect area = piece.rect();
  const std::vector<float> across = hann_window(area.width);
  const std::vector<float> down = hann_window(area.height);
  double sum = 0;
  for (int y = area.y; y < area.bottom(); ++y) {
    sum += std::accumulate(piece.row(0, y), piece.row(0, y) + area.width, 0.0F);
  }
  const auto mean = static_cast<float>(sum / static_cast<double>(area.pixels()));

  Image windowed(kSquare, 2, 0.0F);
  for (int j = 0; j < area.height; ++j) {
    const auto taper = [mean, gain = down[j] / (kSide * kSide)](float value, float weight) {
      return (value - mean) * weight * gain;
    };
    fill_row(windowed.row(0, j), area.width, taper, piece.row(0, area.y + j), across.data());
  }
  const Image waves = transform_columns(transform_columns(std::move(windowed)));
  return pointwise(
      kSquare, runner, [](float a, float b) { return a * a + b * b; }, waves.select(0),
      waves.select(1));
}

}  // namespace

float Frequency::period() const {
  return 1 / std::hypot(x, y);
}

Frequency Frequency::turned(float degrees) const {
  const float cosine = std::cos(degrees * kPi / 180);
  const float sine = std::sin(degrees * kPi / 180);
  return {x * cosine - y * sine, x * sine + y * cosine};
}

PowerSpectrum::PowerSpectrum(const std::vector<View>& pieces, Runner& runner)
    : power_(kSquare, 1, 0.0F) {
  Rect largest = {0, 0, 1, 1};
  for (const View& piece : pieces)
    largest = largest | Rect{0, 0, piece.rect().width, piece.rect().height};
  u_step_ = (kSide + largest.width / 3) / largest.width;
  v_step_ = (kSide + largest.height / 3) / largest.height;

  std::vector<Image> each(pieces.size());
  runner.for_each(static_cast<int>(pieces.size()),
                  [&](int n) { each[n] = power_of(pieces[n], runner); });
  // A sliver at the picture's edge has blunt peaks, and counts for little.
  float pixels = 0;
  for (const View& piece : pieces) pixels += static_cast<float>(piece.rect().pixels());
  for (std::size_t n = 0; n < pieces.size(); ++n) {
    const float share = static_cast<float>(pieces[n].rect().pixels()) / pixels;
    power_ = pointwise(
        kSquare, runner, [share](float sum, float own) { return sum + share * own; }, power_,
        each[n]);
  }
}

std::vector<Peak> PowerSpectrum::peaks(float least_prominence, float shortest,
                                       float longest) const {
  std::vector<Peak> found;
  for (int v = 0; v <= kSide / 2; ++v) {
    for (int u = v == 0 ? 1 : -kSide / 2; u <= kSide / 2; ++u) {
      if (!is_maximum(u, v)) continue;
      const Peak peak = describe(u, v);
      const float period = peak.frequency.period();
      if (peak.prominence >= least_prominence && period >= shortest && period <= longest) {
        found.push_back(peak);
      }
    }
  }
  return found;
}

Peak PowerSpectrum::peak_near(Frequency guess) const {
  const Rect centre = {static_cast<int>(std::lround(guess.x * kSide)),
                       static_cast<int>(std::lround(guess.y * kSide)), 1, 1};
  Rect best = centre;
  for (const Rect bin :
       split(centre.grown(std::max(static_cast<int>(0.05F * kSide / guess.period()), 1)), 1, 1)) {
    if (power(bin.x, bin.y) > power(best.x, best.y)) best = bin;
  }
  return describe(best.x, best.y);
}

float PowerSpectrum::median_power(float lowest, float highest) const {
  std::vector<float> ring;
  for (int v = 1; v <= kSide / 2; v += 2) {
    for (int u = 1 - kSide / 2; u < kSide / 2; u += 2) {
      const auto radius = static_cast<float>(u * u + v * v);
      if (radius >= square(lowest * kSide) && radius < square(highest * kSide))
        ring.push_back(power(u, v));
    }
  }
  return quantile(ring, 0.5F) * kSide * kSide / std::numbers::ln2_v<float>;
}

// The window spreads a wave over three bins each way.
float PowerSpectrum::power_around(int u, int v) const {
  float sum = 0;
  for (int n = 0; n < 9; ++n) sum += power(u + (n % 3 - 1) * u_step_, v + (n / 3 - 1) * v_step_);
  return sum * u_step_ * v_step_;
}

bool PowerSpectrum::is_maximum(int u, int v) const {
  for (int n = 0; n < 25; ++n) {
    if (n != 12 && power(u + n % 5 - 2, v + n / 5 - 2) > power(u, v)) return false;
  }
  return power(u, v) > 0;
}

Peak PowerSpectrum::describe(int u, int v) const {
  // A tenth of the rounding noise of eight bits, so that a flat picture has no prominent peak.
  constexpr float kLeastPower = 1e-11F;
  constexpr int kRing[8][2] = {{5, 0},  {4, 4},   {0, 5},  {-4, 4},
                               {-5, 0}, {-4, -4}, {0, -5}, {4, -4}};
  std::array<float, 8> ring{};
  for (std::size_t n = 0; n < ring.size(); ++n)
    ring[n] = power_around(u + kRing[n][0] * u_step_, v + kRing[n][1] * v_step_);
  // The second highest: a straight edge makes a ridge, which the ring crosses twice.
  std::sort(ring.begin(), ring.end());
  const float background = ring[6] + kLeastPower;
  const float own = power_around(u, v) + kLeastPower;

  Frequency centroid = {static_cast<float>(u), static_cast<float>(v)};
  for (int n = 0; n < 9; ++n) {
    const int across = (n % 3 - 1) * u_step_;
    const int down = (n / 3 - 1) * v_step_;
    const float share = power(u + across, v + down) * u_step_ * v_step_ / own;
    centroid = {centroid.x + share * across, centroid.y + share * down};
  }
  return {{centroid.x / kSide, centroid.y / kSide},
          2 * std::sqrt(std::max(own - background, 0.0F)),
          own / background};
}

}  // namespace planish
