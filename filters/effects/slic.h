// SPDX-License-Identifier: LGPL-3.0-or-later

// Simple linear iterative clustering, made local: a superpixel starts as one cell of a lattice and
// stays within the cells next to that. So any part of a picture can be segmented on its own.
#pragma once

#include <array>
#include <vector>

#include "filters/image/colour.h"
#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// Opponent colours, with chroma stretched to count about as it does in CIELAB.
inline constexpr ColourMatrix kToPerceived = [] {
  constexpr float kChromaWeight = 2.2F;
  ColourMatrix matrix = kToOpponent;
  for (float& entry : matrix[1]) entry *= kChromaWeight;
  for (float& entry : matrix[2]) entry *= kChromaWeight;
  return matrix;
}();

/// Cuts `bounds` into whole cells of about `size` pixels.
class Lattice {
 public:
  Lattice(Rect bounds, float size);

  float size() const { return size_; }

  /// The cells within `margin` cells of the pixels `area`.
  Rect cells_around(Rect area, int margin) const;

  Rect pixels_of(Rect cells) const;

 private:
  Rect bounds_;
  float size_;
  int columns_;
  int rows_;
};

/// With unused channels 0.
using Colour = std::array<float, 3>;

Colour colour_at(const View& image, int x, int y);

float squared_distance(const Colour& a, const Colour& b);

struct Superpixel {
  double x = 0;
  double y = 0;
  Colour colour = {};
};

class Segmentation {
 public:
  /// Segments `area` of `features`, which has one channel or three and covers reach() around it.
  /// `compactness` is the difference in colour that costs as much as a distance of one cell.
  Segmentation(const View& features, const Lattice& lattice, float compactness, Rect area,
               Runner& runner);

  static int reach(const Lattice& lattice);

  /// The index of a pixel's superpixel. It holds for all of each superpixel that touches `area`.
  int label(int x, int y) const { return labels_[index(x, y)]; }

  /// Where label() holds.
  Rect labelled() const { return labelled_; }

  const std::vector<Superpixel>& superpixels() const { return superpixels_; }

  /// SLIC's squared distance, in colour and position, of a point from a superpixel's centre.
  float distance_to(int label, double x, double y, const Colour& colour) const;

 private:
  struct Pixel {
    int x;
    int y;
  };

  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y - pixels_.y) * pixels_.width + (x - pixels_.x);
  }
  int label_of_cell(int x, int y) const { return (y - cells_.y) * cells_.width + (x - cells_.x); }

  void assign(const View& features, Rect cell);
  void move_centres(const View& features, Rect area);
  std::vector<Pixel> remove_fragments(Rect area);
  void absorb(std::vector<Pixel> strays, const View& features, Rect area);

  Lattice lattice_;
  float distance_weight_;
  Rect cells_;
  Rect pixels_;
  Rect labelled_;
  std::vector<int> labels_;
  std::vector<Superpixel> superpixels_;
};

}  // namespace planish
