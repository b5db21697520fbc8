// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/phase_congruency.h"

#include <array>
#include <cmath>
#include <numbers>

#include "programs/score/fourier.h"

namespace planish {
namespace {

using std::numbers::pi;

constexpr int kScales = 4;
constexpr int kOrientations = 4;
// Keeps rounding errors in a flat picture from counting as features.
constexpr double kLeastAmplitude = 1e-7;

// The responses to one filter: the even one is the real part, the odd one the imaginary.
using Responses = std::vector<Complex>;

// In cycles per pixel. Kovesi stretches an odd length so that it too reaches one half.
double frequency(int index, int length) {
  return static_cast<double>(2 * index < length ? index : index - length) /
         std::max(length - length % 2, 1);
}

// The spectrum of a log-Gabor filter, rolled off before the corners of the frequency plane.
std::vector<double> log_gabor(int width, int height, int scale, int orientation) {
  constexpr int kShortestWave = 6;
  constexpr double kBandwidthRatio = 0.55;
  constexpr double kAngularSigma = pi / kOrientations / 1.2;
  constexpr double kCutOff = 0.45;
  constexpr int kCutOffPower = 30;

  std::vector<double> gains(std::size_t{1} * width * height);
  for (int i = 1; i < std::ssize(gains); ++i) {
    const double across = frequency(i % width, width);
    const double down = frequency(i / width, height);
    const double radius = std::sqrt(across * across + down * down);
    const double radial = std::log(radius * (kShortestWave << scale)) / std::log(kBandwidthRatio);
    const double angular =
        std::remainder(std::atan2(-down, across) - orientation * pi / kOrientations, 2 * pi) /
        kAngularSigma;
    gains[i] = std::exp(-(radial * radial + angular * angular) / 2) /
               (1 + std::pow(radius / kCutOff, kCutOffPower));
  }
  return gains;
}

// The local energy that noise alone would seldom exceed. The median response to the finest filter
// gives the noise's power, and its energy over all scales then follows Rayleigh's distribution.
double noise_threshold(const Responses& finest,
                       const std::array<std::vector<double>, kScales>& filters, int width) {
  constexpr double kDeviations = 2;
  // Kovesi's correction for the sharper measure of energy that is used here.
  constexpr double kOverestimate = 1.7;

  const int height = static_cast<int>(finest.size()) / width;
  std::vector<double> powers;
  double finest_gain = 0;
  double even_gain = 0;
  for (int i = 0; i < std::ssize(finest); ++i) {
    const int opposite = (height - i / width) % height * width + (width - i % width) % width;
    double even = 0;
    for (const std::vector<double>& filter : filters) even += (filter[i] + filter[opposite]) / 2;
    even_gain += even * even;
    finest_gain += filters[0][i] * filters[0][i];
    powers.push_back(std::norm(finest[i]));
  }
  if (finest_gain == 0) return 0;
  const auto median = powers.begin() + std::ssize(powers) / 2;
  std::nth_element(powers.begin(), median, powers.end());
  const double rayleigh = std::sqrt(*median / std::numbers::ln2 * even_gain / finest_gain);
  return rayleigh * (std::sqrt(pi / 2) + kDeviations * std::sqrt(2 - pi / 2)) / kOverestimate;
}

struct Agreement {
  double energy = 0;
  double amplitude = 0;
};

std::vector<Agreement> agreement_along(int orientation, const std::vector<Complex>& spectrum,
                                       Rect area) {
  const Fourier fourier(area.width, area.height);
  std::array<std::vector<double>, kScales> filters;
  std::array<Responses, kScales> responses;
  for (int scale = 0; scale < kScales; ++scale) {
    filters[scale] = log_gabor(area.width, area.height, scale, orientation);
    responses[scale] = spectrum;
    for (std::size_t i = 0; i < spectrum.size(); ++i) responses[scale][i] *= filters[scale][i];
    fourier.inverse(responses[scale]);
  }

  const double threshold = noise_threshold(responses[0], filters, area.width);
  std::vector<Agreement> result(spectrum.size());
  for (std::size_t i = 0; i < result.size(); ++i) {
    Complex sum;
    for (const Responses& each : responses) sum += each[i];
    const Complex undo_mean_phase = std::conj(sum) / (std::sqrt(std::norm(sum)) + kLeastAmplitude);
    double energy = 0;
    for (const Responses& each : responses) {
      const Complex deviation = each[i] * undo_mean_phase;
      energy += deviation.real() - std::abs(deviation.imag());
      result[i].amplitude += std::sqrt(std::norm(each[i]));
    }
    result[i].energy = std::max(energy - threshold, 0.0);
  }
  return result;
}

}  // namespace

Image phase_congruency(const View& picture, Runner& runner) {
  const Rect area = picture.rect();
  std::vector<Complex> spectrum;
  for (int y = area.y; y < area.bottom(); ++y) {
    spectrum.insert(spectrum.end(), picture.row(0, y), picture.row(0, y) + area.width);
  }
  Fourier(area.width, area.height).forward(spectrum);

  std::array<std::vector<Agreement>, kOrientations> agreements;
  runner.for_each(kOrientations, [&](int orientation) {
    agreements[orientation] = agreement_along(orientation, spectrum, area);
  });

  Image result(area, 1);
  for (int i = 0; i < std::ssize(spectrum); ++i) {
    Agreement total;
    for (const std::vector<Agreement>& each : agreements) {
      total.energy += each[i].energy;
      total.amplitude += each[i].amplitude;
    }
    result.row(0, area.y + i / area.width)[i % area.width] =
        static_cast<float>(total.energy / (total.amplitude + kLeastAmplitude));
  }
  return result;
}

}  // namespace planish
