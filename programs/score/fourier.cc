// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/score/fourier.h"

#include <bit>
#include <cstdint>
#include <numbers>

namespace planish {
namespace {

// The standard product spends most of its time on infinities.
Complex times(const Complex& a, const Complex& b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace

Fourier::Line::Line(int length) : chirp_(length), chirp_spectrum_(std::bit_ceil(2U * length - 1)) {
  const std::size_t padded = chirp_spectrum_.size();
  for (std::size_t i = 0; i < padded / 2; ++i) {
    roots_.push_back(std::polar(1.0, -2 * std::numbers::pi * i / padded));
  }
  for (std::int64_t i = 0; i < length; ++i) {
    chirp_[i] = std::polar(1.0, -std::numbers::pi * (i * i % (2 * length)) / length);
    chirp_spectrum_[i] = std::conj(chirp_[i]) / static_cast<double>(padded);
    chirp_spectrum_[(padded - i) % padded] = chirp_spectrum_[i];
  }
  to_scrambled_spectrum(chirp_spectrum_);
}

// A convolution does not mind the order of the frequencies, so they stay bit-reversed.
void Fourier::Line::to_scrambled_spectrum(std::vector<Complex>& values) const {
  for (std::size_t half = values.size() / 2, step = 1; half > 0; half /= 2, step *= 2) {
    for (std::size_t start = 0; start < values.size(); start += 2 * half) {
      for (std::size_t i = 0; i < half; ++i) {
        const Complex difference = values[start + i] - values[start + half + i];
        values[start + i] += values[start + half + i];
        values[start + half + i] = times(difference, roots_[i * step]);
      }
    }
  }
}

void Fourier::Line::from_scrambled_spectrum(std::vector<Complex>& values) const {
  for (std::size_t half = 1, step = values.size() / 2; step > 0; half *= 2, step /= 2) {
    for (std::size_t start = 0; start < values.size(); start += 2 * half) {
      for (std::size_t i = 0; i < half; ++i) {
        const Complex turned = times(values[start + half + i], std::conj(roots_[i * step]));
        values[start + half + i] = values[start + i] - turned;
        values[start + i] += turned;
      }
    }
  }
}

void Fourier::Line::transform(Complex* values, std::ptrdiff_t step) const {
  std::vector<Complex> work(chirp_spectrum_.size());
  for (int i = 0; i < length(); ++i) work[i] = times(values[i * step], chirp_[i]);
  to_scrambled_spectrum(work);
  for (std::size_t i = 0; i < work.size(); ++i) work[i] = times(work[i], chirp_spectrum_[i]);
  from_scrambled_spectrum(work);
  for (int i = 0; i < length(); ++i) values[i * step] = times(work[i], chirp_[i]);
}

void Fourier::forward(std::vector<Complex>& values) const {
  const int width = rows_.length();
  for (int y = 0; y < columns_.length(); ++y) rows_.transform(&values[y * width], 1);
  for (int x = 0; x < width; ++x) columns_.transform(&values[x], width);
}

void Fourier::inverse(std::vector<Complex>& values) const {
  for (Complex& value : values) value = std::conj(value);
  forward(values);
  for (Complex& value : values) value = std::conj(value) / static_cast<double>(values.size());
}

}  // namespace planish
