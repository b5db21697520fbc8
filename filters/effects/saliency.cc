#include "filters/effects/saliency.h"

#include <cmath>
#include <limits>
#include <numeric>
#include <set>

#include "filters/effects/slic.h"
#include "filters/image/pointwise.h"

namespace planish {
namespace {

// Regions this close in colour are likely to be parts of one thing.
constexpr float kSameThing = 0.08F;

struct Region {
  // From the picture's centre, in widths and heights.
  float x = 0;
  float y = 0;
  Colour colour = {};
  float area = 0;
  // How far its touching the frame speaks for background.
  float on_frame = 0;
  std::set<int> neighbours;
};

float bell(float squared_distance, float sigma) {
  return std::exp(-squared_distance / (2 * square(sigma)));
}

std::vector<Region> regions_of(const Segmentation& cells, Rect area) {
  // Subjects often stand on the bottom edge, or are cut off by it.
  constexpr float kBottomEdge = 0.4F;
  std::vector<Region> regions;
  for (const Superpixel& each : cells.superpixels()) {
    regions.push_back({.x = static_cast<float>((each.x - area.x + 0.5) / area.width - 0.5),
                       .y = static_cast<float>((each.y - area.y + 0.5) / area.height - 0.5),
                       .colour = each.colour});
  }
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) {
      const int label = cells.label(x, y);
      Region& region = regions[label];
      region.area += static_cast<float>(regions.size()) / area.pixels();
      if (x == area.x || x == area.right() - 1 || y == area.y) region.on_frame = 1;
      if (y == area.bottom() - 1) region.on_frame = std::max(region.on_frame, kBottomEdge);
      for (const int other :
           {cells.label(std::max(x - 1, area.x), y), cells.label(x, std::max(y - 1, area.y))}) {
        if (other == label) continue;
        region.neighbours.insert(other);
        regions[other].neighbours.insert(label);
      }
    }
  }
  return regions;
}

// For each pair of regions, the least change of colour along a path between them.
std::vector<std::vector<float>> path_lengths(const std::vector<Region>& regions) {
  // Steps below this are shading, and would add up across a sky.
  constexpr float kShading = 0.025F;
  const std::size_t count = regions.size();
  std::vector lengths(count, std::vector(count, std::numeric_limits<float>::infinity()));
  for (std::size_t from = 0; from < count; ++from) {
    const auto link = [&](std::size_t to) {
      const float step = std::sqrt(squared_distance(regions[from].colour, regions[to].colour));
      lengths[from][to] = std::max(step - kShading, 0.0F);
    };
    link(from);
    for (const int to : regions[from].neighbours) link(to);
    // The background goes on behind the subject and outside the frame.
    for (std::size_t to = 0; to < count; ++to) {
      if (regions[from].on_frame == 1 && regions[to].on_frame == 1) link(to);
    }
  }
  for (std::size_t via = 0; via < count; ++via) {
    const std::vector<float> onward = lengths[via];
    for (std::vector<float>& row : lengths) {
      const float first_leg = row[via];
      for (std::size_t to = 0; to < count; ++to)
        row[to] = std::min(row[to], first_leg + onward[to]);
    }
  }
  return lengths;
}

// Zhu's boundary connectivity, as a probability.
std::vector<float> backgroundness(const std::vector<Region>& regions) {
  std::vector<float> result;
  for (const std::vector<float>& lengths : path_lengths(regions)) {
    float extent = 0;
    float contact = 0;
    for (std::size_t i = 0; i < regions.size(); ++i) {
      const float belongs = bell(square(lengths[i]), kSameThing);
      extent += belongs;
      contact += belongs * regions[i].on_frame;
    }
    result.push_back(1 - bell(square(contact) / extent, 1));
  }
  return result;
}

// From 0 to 1, unless all is faint.
std::vector<float> contrasts(const std::vector<Region>& regions,
                             const std::vector<float>& background) {
  constexpr float kNearness = 0.4F;
  constexpr float kCentreBias = 0.33F;
  constexpr float kFaint = 0.02F;
  constexpr float kLeastWeight = 1e-6F;
  std::vector<float> result;
  for (const Region& own : regions) {
    float sum = 0;
    float weights = kLeastWeight;
    for (std::size_t i = 0; i < regions.size(); ++i) {
      const Region& other = regions[i];
      const float weight = other.area * background[i] *
                           bell(square(own.x - other.x) + square(own.y - other.y), kNearness);
      sum += weight * std::sqrt(squared_distance(own.colour, other.colour));
      weights += weight;
    }
    result.push_back(sum / weights * bell(square(own.x) + square(own.y), kCentreBias) *
                     (1 - background[result.size()]));
  }
  const float highest = std::max(*std::max_element(result.begin(), result.end()), kFaint);
  for (float& value : result) value /= highest;
  return result;
}

// Least squares: salient regions near 1, background near 0, and similar neighbours alike.
std::vector<float> reconciled(const std::vector<Region>& regions, const std::vector<float>& subject,
                              const std::vector<float>& background) {
  constexpr int kSweeps = 60;
  constexpr float kLeastBond = 0.05F;
  std::vector<float> values = subject;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (std::size_t i = 0; i < regions.size(); ++i) {
      float sum = subject[i];
      float weights = subject[i] + background[i] + kLeastBond;
      for (const int other : regions[i].neighbours) {
        const float bond =
            bell(squared_distance(regions[i].colour, regions[other].colour), kSameThing) +
            kLeastBond;
        sum += bond * values[other];
        weights += bond;
      }
      values[i] = sum / weights;
    }
  }
  return values;
}

// Moves the threshold that is midway between the means of the two sides to one half.
void centre_on_division(std::vector<float>& values) {
  constexpr int kRounds = 10;
  constexpr float kLowestDivision = 0.1F;
  float division = *std::max_element(values.begin(), values.end()) / 2;
  for (int round = 0; round < kRounds; ++round) {
    std::array<float, 2> sums = {};
    std::array<int, 2> counts = {};
    for (const float value : values) {
      sums[value > division ? 1 : 0] += value;
      ++counts[value > division ? 1 : 0];
    }
    division = std::max((sums[0] / std::max(counts[0], 1) + sums[1] / std::max(counts[1], 1)) / 2,
                        kLowestDivision);
  }
  for (float& value : values) value = saturate(value / (2 * division));
}

}  // namespace

Image saliency(const View& picture, Runner& runner) {
  constexpr float kRegions = 400;
  constexpr float kSmallestRegion = 6;
  constexpr float kCompactness = 0.12F;

  const Rect area = picture.rect();
  const Lattice lattice(area, std::max(std::sqrt(area.pixels() / kRegions), kSmallestRegion));
  const Segmentation cells(convert(picture, kToPerceived, area, runner), lattice, kCompactness,
                           area, runner);
  const std::vector<Region> regions = regions_of(cells, area);
  const std::vector<float> background = backgroundness(regions);
  std::vector<float> values = reconciled(regions, contrasts(regions, background), background);
  centre_on_division(values);

  Image result(area, 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) *result.at(0, x, y) = values[cells.label(x, y)];
  }
  return result;
}

}  // namespace planish
