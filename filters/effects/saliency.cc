// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/effects/saliency.h"

#include <cmath>
#include <limits>
#include <numeric>

#include "filters/effects/regions.h"
#include "filters/image/pointwise.h"
#include "filters/measure/quantiles.h"

namespace planish {
namespace {

// Regions this close in colour are likely to be parts of one thing.
constexpr float kSameThing = 0.08F;

float bell(float squared_distance, float sigma) {
  return std::exp(-squared_distance / (2 * square(sigma)));
}

// For each pair of regions, the least change of colour along a path between them. The background
// goes on behind the subject and outside the frame, so its paths may too.
std::vector<std::vector<float>> path_lengths(const std::vector<Region>& regions,
                                             bool behind_frame) {
  // Steps below this are shading, and would add up across a sky.
  constexpr float kShading = 0.025F;
  const std::size_t count = regions.size();
  std::vector lengths(count, std::vector(count, std::numeric_limits<float>::infinity()));
  for (std::size_t from = 0; from < count; ++from) {
    const auto link = [&](std::size_t to) {
      lengths[from][to] = std::max(colour_step(regions[from], regions[to]) - kShading, 0.0F);
    };
    link(from);
    for (const int to : regions[from].neighbours) link(to);
    for (std::size_t to = 0; to < count && behind_frame; ++to) {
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
  for (const std::vector<float>& lengths : path_lengths(regions, /*behind_frame=*/true)) {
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

// From 0 to 1, unless all is faint. Regions near `centre` count for more.
std::vector<float> contrasts(const std::vector<Region>& regions,
                             const std::vector<float>& background, const Region& centre) {
  constexpr float kCentreBias = 0.33F;
  constexpr float kNearness = 0.4F;
  constexpr float kFaint = 0.02F;
  constexpr float kLeastWeight = 1e-6F;
  std::vector<float> result;
  for (const Region& own : regions) {
    float sum = 0;
    float weights = kLeastWeight;
    for (std::size_t i = 0; i < regions.size(); ++i) {
      const Region& other = regions[i];
      const float weight = other.area * background[i] * bell(squared_gap(own, other), kNearness);
      sum += weight * colour_step(own, other);
      weights += weight;
    }
    result.push_back(sum / weights * bell(squared_gap(own, centre), kCentreBias) *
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

// What a backdrop encloses, however faint its outline: a white shirt before a grey wall, say.
struct Enclosure {
  std::vector<float> inside;
  // From 0 to 1: how plain the backdrop is, and so how far `inside` can be trusted.
  float plainness;
};

Enclosure enclosed_by_frame(const std::vector<Region>& regions) {
  // Shoulders may reach the frame's sides below this.
  constexpr float kShoulders = 0.3F;
  std::vector<float> starts(regions.size(), std::numeric_limits<float>::infinity());
  std::vector<float> steps;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (regions[i].on_frame < 1 || regions[i].y > kShoulders) continue;
    starts[i] = 0;
    for (const int other : regions[i].neighbours) {
      steps.push_back(colour_step(regions[i], regions[other]));
    }
  }
  Enclosure result = {barriers(regions, starts),
                      1 - smooth_step(0.02F, 0.04F, quantile(steps, 0.9F))};
  const float usual = quantile(steps, 0.6F) + 0.002F;
  for (float& value : result.inside) value = smooth_step(1.5F, 3, value / usual);
  return result;
}

std::vector<float> found_subject(const std::vector<Region>& regions) {
  const std::vector<float> background = backgroundness(regions);
  std::vector<float> values = reconciled(regions, contrasts(regions, background, {}), background);
  centre_on_division(values);
  const auto [inside, plainness] = enclosed_by_frame(regions);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = std::max(values[i], plainness * inside[i]);
  }
  return values;
}

// Lowers each value to the least on the best path from `start`, which leaves one connected thing.
void keep_connected(const std::vector<Region>& regions, int start, std::vector<float>& values) {
  std::vector<float> reached(values.size(), 0);
  reached[start] = 1;
  for (std::vector<int> open = {start}; !open.empty();) {
    const int from = open.back();
    open.pop_back();
    for (const int to : regions[from].neighbours) {
      const float value = std::min(reached[from], values[to]);
      if (value <= reached[to]) continue;
      reached[to] = value;
      open.push_back(to);
    }
  }
  values = reached;
}

std::vector<float> pointed_subject(std::vector<Region> regions, int pointed) {
  constexpr float kOwnPart = 0.07F;
  constexpr float kOwnReach = 0.3F;
  const auto [inside, plainness] = enclosed_by_frame(regions);
  // The part under the pointer is subject for sure, even where it touches the frame.
  const std::vector<float> lengths = path_lengths(regions, /*behind_frame=*/false)[pointed];
  const Region centre = regions[pointed];
  std::vector<float> own(regions.size());
  for (std::size_t i = 0; i < regions.size(); ++i) {
    own[i] = bell(square(lengths[i]), kOwnPart) *
             bell(squared_distance(regions[i].colour, centre.colour), 2 * kOwnPart) *
             bell(squared_gap(regions[i], centre), kOwnReach);
    if (own[i] > 0.5F) regions[i].on_frame = 0;
  }
  std::vector<float> background = backgroundness(regions);
  for (std::size_t i = 0; i < regions.size(); ++i) background[i] *= 1 - own[i];
  std::vector<float> subject = contrasts(regions, background, centre);
  for (std::size_t i = 0; i < regions.size(); ++i) subject[i] = std::max(subject[i], own[i]);

  std::vector<float> values = reconciled(regions, subject, background);
  centre_on_division(values);
  // What is far from the pointer, in place or in colour, is less sure. It goes first when the user
  // lowers the extent.
  constexpr float kFarInColour = 0.4F;
  constexpr float kLeastSure = 0.64F;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const float near =
        bell(squared_gap(regions[i], centre), kOwnReach) * bell(square(lengths[i]), kFarInColour);
    values[i] = mix(std::max(values[i] * mix(kLeastSure, 1, near), own[i]), inside[i],
                    plainness * inside[pointed]);
  }
  keep_connected(regions, pointed, values);
  return values;
}

}  // namespace

Image saliency(const View& picture, Place pointer, Runner& runner) {
  constexpr float kRegions = 400;
  constexpr float kSmallestRegion = 6;
  constexpr float kCompactness = 0.12F;

  const Rect area = picture.rect();
  const Lattice lattice(area, std::max(std::sqrt(area.pixels() / kRegions), kSmallestRegion));
  const Segmentation cells(convert(picture, kToPerceived, area, runner), lattice, kCompactness,
                           area, runner);
  const std::vector<Region> regions = regions_of(cells, area);
  const Rect pixel = pointer.pixel_in(area);
  const std::vector<float> values = pointer.is_set()
                                        ? pointed_subject(regions, cells.label(pixel.x, pixel.y))
                                        : found_subject(regions);

  Image result(area, 1);
  for (int y = area.y; y < area.bottom(); ++y) {
    for (int x = area.x; x < area.right(); ++x) *result.at(0, x, y) = values[cells.label(x, y)];
  }
  return result;
}

}  // namespace planish
