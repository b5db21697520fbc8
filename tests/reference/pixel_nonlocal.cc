#include <cmath>
#include <numeric>

#include "tests/reference/papers.h"

namespace planish::reference {
namespace {

constexpr int kPatches = 16;
constexpr int kRows = 4;

struct Point {
  int x;
  int y;
};

using Matrix = std::vector<std::vector<double>>;

// p rows of q similar pixels, and the mean distance of the other rows from the first.
struct Group {
  std::vector<std::vector<Point>> pixels;
  double distance;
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

double squared_distance(const Picture& image, const std::vector<Point>& a,
                        const std::vector<Point>& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    sum += std::pow(image(0, a[i].x, a[i].y) - image(0, b[i].x, b[i].y), 2);
  }
  return sum;
}

void add_groups(const Picture& image, const PixelGrouping& settings, Point reference,
                std::vector<Group>& groups) {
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
    distances.push_back(squared_distance(image, candidates.front(), candidates.back()));
  }

  std::vector<std::vector<Point>> rows(candidates.front().size());
  for (const int patch : nearest(distances, kPatches)) {
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(candidates[patch][row]);
  }
  for (const auto& row : rows) {
    distances.clear();
    for (const auto& other : rows)
      distances.push_back(&other == &row ? -1 : squared_distance(image, row, other));
    Group& group = groups.emplace_back();
    for (const int similar : nearest(distances, kRows)) {
      group.pixels.push_back(rows[similar]);
      group.distance += std::sqrt(std::max(distances[similar], 0.0)) / (kRows - 1);
    }
  }
}

// From every reference patch on the grid that holds a pixel of the image.
std::vector<Group> find_groups(const Picture& image, const PixelGrouping& settings) {
  std::vector<Group> groups;
  const int first = -((settings.patch - 1) / settings.step * settings.step);
  for (int y = first; y < image.height; y += settings.step) {
    for (int x = first; x < image.width; x += settings.step)
      add_groups(image, settings, {x, y}, groups);
  }
  return groups;
}

Matrix haar_matrix(int size) {
  Matrix matrix = {std::vector<double>(size, 1 / std::sqrt(size))};
  for (int width = size; width > 1; width /= 2) {
    for (int start = 0; start < size; start += width) {
      std::vector<double>& row = matrix.emplace_back(size);
      for (int i = 0; i < width; ++i) row[start + i] = (i < width / 2 ? 1 : -1) / std::sqrt(width);
    }
  }
  return matrix;
}

Matrix transposed(const Matrix& matrix) {
  Matrix result(matrix[0].size(), std::vector<double>(matrix.size()));
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    for (std::size_t j = 0; j < matrix[0].size(); ++j) result[j][i] = matrix[i][j];
  }
  return result;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix product(a.size(), std::vector<double>(b[0].size()));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) {
      for (std::size_t j = 0; j < b[0].size(); ++j) product[i][j] += a[i][k] * b[k][j];
    }
  }
  return product;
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

Picture one_pass(const Picture& image, const std::vector<Group>& groups, double threshold) {
  Picture sums(image.width, image.height, image.channels);
  Picture counts = sums;
  for (const Group& group : groups) {
    for (int c = 0; c < image.channels; ++c) {
      Matrix values(kRows);
      for (int i = 0; i < kRows; ++i) {
        for (const Point at : group.pixels[i]) values[i].push_back(image(c, at.x, at.y));
      }
      values = shrink(values, threshold);
      for (int n = 0; n < kRows * kPatches; ++n) {
        const Point at = group.pixels[n / kPatches][n % kPatches];
        if (!Rect{0, 0, image.width, image.height}.contains(at.x, at.y)) continue;
        sums(c, at.x, at.y) += values[n / kPatches][n % kPatches];
        counts(c, at.x, at.y) += 1;
      }
    }
  }
  for (int c = 0; c < image.channels; ++c) {
    for (int y = 0; y < image.height; ++y) {
      for (int x = 0; x < image.width; ++x) sums(c, x, y) /= counts(c, x, y);
    }
  }
  return sums;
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
    sigma += 255 * group.distance / std::sqrt(kPatches) / static_cast<double>(paper_groups.size());
  }
  for (int pass = 0; pass < settings.iterations; ++pass) {
    image = one_pass(image, find_groups(image, settings), lambda * sigma * sigma / 255);
  }
  return recoloured(image, {{1, 0, 1.402}, {1, -0.344136, -0.714136}, {1, 1.772, 0}});
}

}  // namespace planish::reference
