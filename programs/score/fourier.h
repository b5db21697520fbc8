// SPDX-License-Identifier: LGPL-3.0-or-later

// The discrete Fourier transform at any size, for measurements. No filter waits for it.
#pragma once

#include <complex>
#include <vector>

namespace planish {

using Complex = std::complex<double>;

/// Transforms pictures of one size, stored row by row, in place.
class Fourier {
 public:
  Fourier(int width, int height) : rows_(width), columns_(height) {}

  void forward(std::vector<Complex>& values) const;
  void inverse(std::vector<Complex>& values) const;

 private:
  /// Bluestein's method: a transform of any length is a convolution with a chirp, which transforms
  /// of a power of two can do.
  class Line {
   public:
    explicit Line(int length);
    int length() const { return static_cast<int>(chirp_.size()); }
    void transform(Complex* values, std::ptrdiff_t step) const;

   private:
    void to_scrambled_spectrum(std::vector<Complex>& values) const;
    void from_scrambled_spectrum(std::vector<Complex>& values) const;

    std::vector<Complex> chirp_;
    std::vector<Complex> chirp_spectrum_;
    std::vector<Complex> roots_;
  };

  Line rows_;
  Line columns_;
};

}  // namespace planish
