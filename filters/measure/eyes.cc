// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/measure/eyes.h"

#include <numeric>

#include "filters/kernels/gaussian.h"

namespace planish {
namespace {

// Faces score from about 0.65 to 0.9, and every second photo has something else above 0.6. So that
// is only enough beside a sure face.
constexpr float kSureScore = 0.75F;
constexpr float kScoreAlone = 0.675F;
constexpr float kLeastScore = 0.6F;

// A face is read on a grid of eighths of its frame, from the brows to below the mouth.
constexpr int kColumns = 13;
constexpr int kRows = 15;
constexpr float u_of(int n) {
  return static_cast<float>(n % kColumns - 6) / 8;
}
constexpr float v_of(int n) {
  const int row = n / kColumns;
  return static_cast<float>(row - 4) / 8;
}

using Reading = std::array<float, kColumns * kRows>;

// The jaw is narrower, and what lies beside it is no part of the face.
constexpr bool is_inside(int n) {
  return std::max(u_of(n), -u_of(n)) < 0.8F - 0.45F * std::max(v_of(n) - 0.55F, 0.0F);
}

float dot(const Reading& a, const Reading& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

// What is left of a reading when it is cleared of any mixture of some patterns.
class Clearing {
 public:
  template <class Formula>
  void add(Formula formula) {
    Reading pattern = {};
    for (int n = 0; n < std::ssize(pattern); ++n)
      pattern[n] = is_inside(n) ? formula(u_of(n), v_of(n)) : 0;
    pattern = cleared(pattern);
    const float length = std::sqrt(dot(pattern, pattern));
    if (length < 1e-3F) return;
    for (float& value : pattern) value /= length;
    patterns_.push_back(pattern);
  }

  Reading cleared(Reading reading) const {
    for (const Reading& pattern : patterns_) {
      const float share = dot(reading, pattern);
      for (std::size_t n = 0; n < reading.size(); ++n) reading[n] -= share * pattern[n];
    }
    return reading;
  }

  // Of the last pattern with what the others leave of `reading`.
  float correlation(const Reading& reading) const {
    // In stops. A plain wall may correlate with anything.
    constexpr float kFaintest = 0.05F;
    const Reading rest = cleared(reading);
    const float share = dot(reading, patterns_.back());
    return share / std::sqrt(square(share) + dot(rest, rest) + reading.size() * square(kFaintest));
  }

 private:
  std::vector<Reading> patterns_;
};

// Eyes, brows, nostrils and a mouth.
float drawn_face(float u, float v) {
  const auto blob = [&](float x, float y, float wide, float high) {
    return std::exp(-(square((std::abs(u) - x) / wide) + square((v - y) / high)) / 2);
  };
  return -blob(0.5F, 0, 0.2F, 0.11F) - 0.5F * blob(0.5F, -0.26F, 0.25F, 0.09F) -
         0.55F * blob(0.12F, 0.7F, 0.16F, 0.09F) - 0.8F * blob(0, 1.08F, 0.3F, 0.11F);
}

// Light from one side does not count. Nor, `without_rows`, does anything that runs right across:
// shelves and planks have the rows of a face, but not its pair of eyes.
Clearing matcher(bool without_rows) {
  Clearing clearing;
  clearing.add([](float /*u*/, float /*v*/) { return 1.0F; });
  clearing.add([](float u, float /*v*/) { return u; });
  clearing.add([](float /*u*/, float v) { return v; });
  clearing.add([](float u, float /*v*/) { return std::tanh(4 * u); });
  clearing.add([](float u, float /*v*/) { return u * u; });
  for (int n = 0; without_rows && n < kColumns * kRows; n += kColumns)
    clearing.add([row = v_of(n)](float /*u*/, float v) { return v == row ? 1.0F : 0.0F; });
  clearing.add(drawn_face);
  return clearing;
}

// Features are darker than skin, or rougher, or redder. On dark skin they are hardly darker.
Image bareness_of(const View& colours, const View& soft, float apart, Runner& runner) {
  const Rect all = colours.rect();
  const Image detail = pointwise(
      all, runner, [](float own, float usual) { return std::abs(own - usual); }, colours.select(0),
      soft.select(0));
  return pointwise(
      all, runner,
      [](float light, float rough, float green) { return light - 3 * rough + 3 * green; },
      soft.select(0), gaussian(detail, apart / 12, all, runner), soft.select(2));
}

// A quick look at a few points.
bool could_be_face(const Eyes& eyes, const View& soft, const View& bareness) {
  constexpr float kLeastContrast = 0.1F;
  // Sun, sky and lamps differ in warmth, and hardly in green.
  constexpr float kMostGreen = 0.04F;
  const auto bare = [&](float u, float v) {
    const Rect at = eyes.pixel_at(u, v);
    return bareness.clamped(0, at.x, at.y);
  };
  const float left = bare(-0.5F, 0);
  const float right = bare(0.5F, 0);
  if (bare(0, 0) < (left + right) / 2 + kLeastContrast ||
      bare(-0.5F, 0.45F) < left + kLeastContrast || bare(0.5F, 0.45F) < right + kLeastContrast)
    return false;

  const Rect places[] = {eyes.pixel_at(-0.55F, 0.5F), eyes.pixel_at(0.55F, 0.5F),
                         eyes.pixel_at(0, 0.2F)};
  if (!soft.rect().contains(places[0] | places[1] | eyes.pixel_at(0, 1.1F) |
                            eyes.pixel_at(0, -0.3F)))
    return false;
  const SkinColour first = colour_at(soft, places[0]);
  const SkinColour second = colour_at(soft, places[1]);
  const auto [least, most] =
      std::minmax({first.green, second.green, colour_at(soft, places[2]).green});
  return most - least < kMostGreen && std::max(plausibility(first), plausibility(second)) > 0.5F;
}

float match_of(const Eyes& eyes, const View& bareness) {
  static const Clearing whole = matcher(false);
  static const Clearing without_rows = matcher(true);
  Reading reading = {};
  for (int n = 0; n < std::ssize(reading); ++n) {
    const Rect at = eyes.pixel_at(u_of(n), v_of(n));
    if (is_inside(n)) reading[n] = bareness.clamped(0, at.x, at.y);
  }
  const float first = whole.correlation(reading);
  return first < kLeastScore - 0.1F ? 0 : (first + without_rows.correlation(reading)) / 2;
}

struct Match {
  Eyes eyes;
  float score;
};

std::vector<Match> matches_of_size(const View& colours, float apart, Runner& runner) {
  // There are more small places, and so more that match by chance.
  constexpr float kPerOctave = 0.035F;
  const Rect all = colours.rect();
  const View soft = gaussian(colours, apart / 14, all, runner);
  const Image bareness = bareness_of(colours, soft, apart, runner);
  const int step = std::max(static_cast<int>(apart / 9), 1);
  std::vector<Match> matches;
  for (const Rect cell : split(all, step, step)) {
    for (const float tilt : {-0.3F, -0.15F, 0.0F, 0.15F, 0.3F}) {
      const Eyes eyes = {{cell.x, cell.y, 1, 1}, apart * std::cos(tilt), apart * std::sin(tilt)};
      if (!could_be_face(eyes, soft, bareness)) continue;
      const float score = match_of(eyes, bareness) + kPerOctave * std::log2(apart / 24);
      if (score > kLeastScore) matches.push_back({eyes, score});
    }
  }
  return matches;
}

bool overlap(const Eyes& a, const Eyes& b) {
  const Rect first = a.pixel_at(0, 0.4F);
  const Rect second = b.pixel_at(0, 0.4F);
  return std::hypot(first.x - second.x, first.y - second.y) <
         1.4F * std::max(a.apart(), b.apart()) + 0.4F * std::min(a.apart(), b.apart());
}

std::vector<Match> best_matches(const View& colours, Runner& runner) {
  constexpr float kSmallest = 8;
  constexpr float kSizesPerOctave = 6;
  const float largest = 0.5F * std::min(colours.rect().width, colours.rect().height);
  if (largest < kSmallest) return {};
  std::vector<std::vector<Match>> by_size(
      static_cast<int>(kSizesPerOctave * std::log2(largest / kSmallest)) + 1);
  runner.for_each(static_cast<int>(by_size.size()), [&](int n) {
    by_size[n] = matches_of_size(colours, kSmallest * std::exp2(n / kSizesPerOctave), runner);
  });
  std::vector<Match> all;
  for (const std::vector<Match>& some : by_size) all.insert(all.end(), some.begin(), some.end());
  std::stable_sort(all.begin(), all.end(),
                   [](const Match& a, const Match& b) { return a.score > b.score; });
  std::vector<Match> best;
  for (const Match& match : all) {
    if (std::ranges::none_of(best,
                             [&](const Match& better) { return overlap(better.eyes, match.eyes); }))
      best.push_back(match);
  }
  return best;
}

}  // namespace

std::vector<Eyes> find_eyes(const View& colours, Runner& runner) {
  std::vector<Eyes> faces;
  const std::vector<Match> matches = best_matches(colours, runner);
  for (const Match& match : matches) {
    if (match.score > kScoreAlone || matches.front().score > kSureScore)
      faces.push_back(match.eyes);
  }
  return faces;
}

}  // namespace planish
