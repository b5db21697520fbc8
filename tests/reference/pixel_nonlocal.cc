// SPDX-License-Identifier: LGPL-3.0-or-later

#include <cmath>
#include <numeric>
#include <optional>

#include "tests/reference/matrix.h"
#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

constexpr int kPatches = 16;
constexpr int kRows = 4;

// p rows of q similar pixels, and the mean RMS difference of the other rows from the first.
struct Group {
  std::vector<std::vector<Point>> pixels;
  double spread;
};

// The defaults are the paper's.
struct Matching {
  int channels = 1;
  // Rows are compared on every so many patches.
  int patch_step = 1;
  // How far the grid is moved up and left.
  int shift = 0;
  // If given, only the references whose indices add up to this modulo 2 take part.
  std::optional<int> parity = {};
};

// The indices of the `count` smallest distances; earlier ones win ties.
std::vector<int> nearest(const std::vector<double>& distances, int count) {
  std::vector<int> order(distances.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return distances[a] < distances[b]; });
  order.resize(count);
  return order;
}

double squared_distance(const Picture& guide, int channels, const std::vector<Point>& a,
                        const std::vector<Point>& b, int step = 1) {
  double sum = 0;
  for (int c = 0; c < channels; ++c) {
    for (std::size_t i = 0; i < a.size(); i += step) {
      const double difference = guide(c, a[i].x, a[i].y) - guide(c, b[i].x, b[i].y);
      sum += difference * difference;
    }
  }
  return sum;
}

void add_groups(const Picture& image, const PixelGrouping& settings, const Matching& matching,
                Point reference, std::vector<Group>& groups) {
  const auto patch_at = [&](Point corner) {
    std::vector<Point> pixels(static_cast<std::size_t>(settings.patch) * settings.patch);
    for (int i = 0; i < std::ssize(pixels); ++i)
      pixels[i] = {corner.x + i % settings.patch, corner.y + i / settings.patch};
    return pixels;
  };
  std::vector<Point> offsets;
  for (int y = -settings.search / 2; y <= settings.search / 2; ++y) {
    for (int x = -settings.search / 2; x <= settings.search / 2; ++x) offsets.push_back({x, y});
  }
  std::stable_sort(offsets.begin(), offsets.end(),
                   [](Point a, Point b) { return a.x * a.x + a.y * a.y < b.x * b.x + b.y * b.y; });
  std::vector<std::vector<Point>> candidates;
  std::vector<double> distances;
  for (const Point offset : offsets) {
    candidates.push_back(patch_at({reference.x + offset.x, reference.y + offset.y}));
    distances.push_back(
        squared_distance(image, matching.channels, candidates.front(), candidates.back()));
  }

  std::vector<std::vector<Point>> rows(candidates.front().size());
  for (const int patch : nearest(distances, kPatches)) {
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(candidates[patch][row]);
  }
  for (const auto& row : rows) {
    distances.clear();
    for (const auto& other : rows)
      distances.push_back(&other == &row ? -1
                                         : squared_distance(image, matching.channels, row, other,
                                                            matching.patch_step));
    Group& group = groups.emplace_back();
    for (const int similar : nearest(distances, kRows)) {
      group.pixels.push_back(rows[similar]);
      group.spread +=
          std::sqrt(std::max(distances[similar], 0.0) * matching.patch_step / kPatches) /
          (kRows - 1);
    }
  }
}

// From every reference patch on the grid that holds a pixel of the image.
std::vector<Group> find_groups(const Picture& image, const PixelGrouping& settings,
                               const Matching& matching = {}) {
  std::vector<Group> groups;
  const auto corner = [&](int index) { return index * settings.step - matching.shift; };
  const int first = ceil_div(matching.shift - settings.patch + 1, settings.step);
  for (int j = first; corner(j) < image.height; ++j) {
    for (int i = first; corner(i) < image.width; ++i) {
      if (matching.parity && std::abs(i + j) % 2 != *matching.parity) continue;
      add_groups(image, settings, matching, {corner(i), corner(j)}, groups);
    }
  }
  return groups;
}

Matrix shrink(const Matrix& pixels, double threshold) {
  static const Matrix left = haar_matrix(kRows);
  static const Matrix right = transposed(haar_matrix(kPatches));
  Matrix spectrum = left * pixels * right;
  for (int i = 0; i < kRows; ++i) {
    for (int j = 0; j < kPatches; ++j) {
      const bool is_mean = i == 0 && j == 0;
      const bool is_finest = i >= kRows - 2 && j > 0;
      if (!is_mean && (is_finest || std::abs(spectrum[i][j]) < threshold)) spectrum[i][j] = 0;
    }
  }
  return transposed(left) * spectrum * transposed(right);
}

// Groups with a wider spread than `edge` stay as they are.
Picture one_pass(const Picture& image, const std::vector<Group>& groups, double luma_threshold,
                 double chroma_threshold, double edge = HUGE_VAL) {
  WeightedMean mean(image);
  for (const Group& group : groups) {
    for (int c = 0; c < image.channels; ++c) {
      Matrix values(kRows);
      for (int i = 0; i < kRows; ++i) {
        for (const Point at : group.pixels[i]) values[i].push_back(image(c, at.x, at.y));
      }
      if (group.spread <= edge) values = shrink(values, c == 0 ? luma_threshold : chroma_threshold);
      for (int i = 0; i < kRows; ++i) {
        for (int j = 0; j < kPatches; ++j) mean.add(c, group.pixels[i][j], values[i][j], 1);
      }
    }
  }
  return mean.result();
}

Picture recoloured(const Picture& image, const Matrix& matrix) {
  Picture result = image;
  for (int y = 0; y < image.height && image.channels == 3; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const Matrix colour = matrix * Matrix{{image(0, x, y)}, {image(1, x, y)}, {image(2, x, y)}};
      for (int c = 0; c < 3; ++c) result(c, x, y) = colour[c][0];
    }
  }
  return result;
}

}  // namespace

Picture pixel_nonlocal(const Picture& input, const PixelGrouping& settings, double lambda) {
  Picture image = recoloured(
      input, {{0.299, 0.587, 0.114}, {-0.168736, -0.331264, 0.5}, {0.5, -0.418688, -0.081312}});
  const std::vector<Group> paper_groups = find_groups(image, {});
  double sigma = 0;
  for (const Group& group : paper_groups) {
    sigma += 255 * group.spread / static_cast<double>(paper_groups.size());
  }
  const double threshold = lambda * sigma * sigma / 255;
  for (int pass = 0; pass < settings.iterations; ++pass) {
    image = one_pass(image, find_groups(image, settings), threshold, threshold);
  }
  return recoloured(image, {{1, 0, 1.402}, {1, -0.344136, -0.714136}, {1, 1.772, 0}});
}

Picture guided_nonlocal(const Picture& input, const PixelGrouping& settings,
                        const Guidance& guidance) {
  const double a = 1 / std::sqrt(6.0);
  const double b = 1 / std::sqrt(18.0);
  const Matrix to_opponent = {{1.0 / 3, 1.0 / 3, 1.0 / 3}, {a, 0, -a}, {-b, 2 * b, -b}};
  const double weight = guidance.colour_weight;

  Picture image = recoloured(input, to_opponent);
  const Picture guide =
      recoloured(gaussian(image, guidance.guide_blur), {{1, 0, 0}, {0, weight, 0}, {0, 0, weight}});
  for (int pass = 0; pass < settings.iterations; ++pass) {
    const Matching matching = {.channels = guide.channels,
                               .patch_step = 2,
                               .shift = pass % 2 * (settings.step / 2),
                               .parity = pass / 2 % 2};
    image = one_pass(image, find_groups(guide, settings, matching), guidance.luma, guidance.chroma,
                     guidance.edge);
  }
  return recoloured(image, Matrix{{3, 0, 0}, {0, 3, 0}, {0, 0, 3}} * transposed(to_opponent));
}

}  // namespace planish::reference
