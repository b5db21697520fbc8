// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/graph/measurer.h"

#include <cmath>
#include <numeric>
#include <span>

#include "filters/image/pointwise.h"
#include "filters/settings/messages.h"

namespace planish {
namespace {

std::vector<Rect> spread_squares(Rect frame, int count, int side) {
  const int most_columns = ceil_div(frame.width, side);
  const int most_rows = ceil_div(frame.height, side);
  if (std::int64_t{most_columns} * most_rows <= count) return split(frame, side, side);

  const double aspect = static_cast<double>(frame.width) / frame.height;
  const int columns = std::clamp(static_cast<int>(std::lround(std::sqrt(count * aspect))), 1,
                                 std::clamp(frame.width / side, 1, count));
  const int rows = std::clamp(count / columns, 1, std::max(frame.height / side, 1));
  // Starting on JPEG's grid gives every sample the same view of its blocks.
  const auto start = [side](int index, int parts, int length) {
    const int centre = static_cast<int>((2 * index + 1) * std::int64_t{length} / (2 * parts));
    return std::max(centre - side / 2, 0) / 16 * 16;
  };
  std::vector<Rect> squares;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      squares.push_back(
          Rect{start(column, columns, frame.width), start(row, rows, frame.height), side, side} &
          frame);
    }
  }
  return squares;
}

bool shows_anything(const View& weight) {
  for (int y = weight.rect().y; y < weight.rect().bottom(); ++y) {
    const float* row = weight.row(0, y);
    if (std::any_of(row, row + weight.rect().width, [](float w) { return w > 0; })) return true;
  }
  return false;
}

}  // namespace

bool Sample::shows_all_of(Rect area) const {
  for (int y = area.y; y < area.bottom(); ++y) {
    const float* row = weight.at(0, area.x, y);
    if (std::any_of(row, row + area.width, [](float w) { return w <= 0; })) return false;
  }
  return true;
}

Sample Sampler::take(Rect area) {
  area = area & bounds();
  visited_.push_back(area);
  const View weight = input_.weights(area, runner_);
  return {pointwise(
              area, runner_, [](float value, float w) { return w > 0 ? value : 0; },
              input_.original(area, runner_).select(0, colours()), weight),
          weight};
}

std::vector<Sample> Sampler::take(int count, int side) {
  constexpr int kDensest = 16;
  std::vector<Sample> samples;
  for (int density = 1; density <= kDensest; density *= 4) {
    samples.clear();
    const std::vector<Rect> areas = spread_squares(bounds(), count * density, side);
    for (const Rect area : areas) {
      Sample sample = take(area);
      if (shows_anything(sample.weight)) samples.push_back(std::move(sample));
      if (std::ssize(samples) >= 2 * count) return samples;
    }
    if (samples.size() == areas.size() || std::ssize(samples) > count / 4) break;
  }
  return samples;
}

float Sampler::mean_of(int count, int side, const std::function<View(const View&)>& measure) {
  double sum = 0;
  double total = 0;
  for (const Sample& sample : take(count, side)) {
    const Rect place = sample.colour.rect();
    const View values = measure(sample.colour.moved(-place.x, -place.y));
    for (int y = 0; y < place.height; ++y) {
      const float* weights = sample.weight.row(0, place.y + y);
      for (int c = 0; c < values.channels(); ++c) {
        sum = std::inner_product(weights, weights + place.width, values.row(c, y), sum);
        total = std::accumulate(weights, weights + place.width, total);
      }
    }
  }
  return total > 0 ? static_cast<float>(sum / total) : 0;
}

std::string Measurer::format(const std::vector<float>& values) const {
  std::string text = kind;
  std::size_t needed = values.size();
  while (needed > count && values[needed - 1] == 0) --needed;
  for (const float value : std::span(values).first(needed)) {
    text += ',' + to_text(value, 4);
  }
  return text;
}

std::vector<float> Measurer::parse(std::string_view text) const {
  constexpr float kLargest = 1e6F;
  std::vector<float> values;
  std::string_view rest = text.starts_with(kind) ? text.substr(std::string_view(kind).size()) : "";
  while (rest.starts_with(',')) {
    const std::size_t end = std::min(rest.find(',', 1), rest.size());
    const std::optional<double> value = read_number(rest.substr(1, end - 1));
    if (!value || std::abs(*value) > kLargest) break;
    values.push_back(static_cast<float>(*value));
    rest.remove_prefix(end);
  }
  if (!rest.empty() || values.size() < count || values.size() > count + optional) {
    throw Error(
        message("“measurement” must be what planish-measure returned for this filter, "
                "which starts with “{0}”, not “{1}”.",
                {kind, text}));
  }
  values.resize(count + optional);
  return values;
}

}  // namespace planish
