#include "filters/networks/unet.h"

#include <cmath>
#include <memory>

namespace planish {
namespace {

float from_half(char16_t bits) {
  const int exponent = (bits >> 10) & 31;
  const int mantissa = (bits & 1023) | (exponent > 0 ? 1024 : 0);
  return std::ldexp(static_cast<float>(bits >> 15 == 0 ? mantissa : -mantissa),
                    std::max(exponent, 1) - 25);
}

int margin_of(const std::vector<Convolution>& blocks) {
  return static_cast<int>(blocks.size());
}

// `values` covers margin_of() around `area`.
FeatureMap run_blocks(const std::vector<Convolution>& blocks, FeatureMap values, Rect area,
                      Runner& runner) {
  for (int n = 0; n < margin_of(blocks); n += 2) {
    const Rect needed = area.grown(margin_of(blocks) - n - 2);
    const FeatureMap hidden = convolve(values, blocks[n], {.relu = true}, needed.grown(1), runner);
    values = convolve(hidden, blocks[n + 1], {.addend = &values}, needed, runner);
  }
  return values;
}

// The pixel shuffle: the channels of a coarse pixel are those of its four fine ones.
const float* fine_pixel(const FeatureMap& coarse, int x, int y) {
  return coarse.at(x >> 1, y >> 1) + ((y & 1) * 2 + (x & 1)) * (coarse.channels() / 4);
}

void add_shuffled(const FeatureMap& coarse, Rect area, FeatureMap& fine, Runner& runner) {
  const Rect inside = area & fine.bounds();
  runner.for_each_row(inside, [&, channels = fine.channels()](int y) {
    for (int x = inside.x; x < inside.right(); ++x) {
      const float* from = fine_pixel(coarse, x, y);
      float* to = fine.at(x, y);
      for (int c = 0; c < channels; ++c) to[c] += from[c];
    }
  });
}

FeatureMap interleaved(const View& planes, Rect area, Rect bounds, Runner& runner) {
  FeatureMap map(area, planes.channels(), bounds);
  const Rect inside = area & bounds;
  const View known = mirrored(planes, inside);
  runner.for_each_row(inside, [&, channels = planes.channels()](int y) {
    for (int c = 0; c < channels; ++c) {
      const float* from = known.row(c, y);
      float* to = map.at(inside.x, y) + c;
      for (int i = 0; i < inside.width; ++i) to[i * channels] = from[i];
    }
  });
  return map;
}

}  // namespace

UNet::UNet(std::span<const char16_t> file) : weights_(file.size() + kMaxLanes), levels_(file[1]) {
  const auto widths = file.subspan(2, levels_.size());
  const auto blocks = file.subspan(2 + levels_.size(), levels_.size());
  const auto halves = file.subspan(2 + 2 * levels_.size());

  void* start = weights_.data();
  std::size_t room = weights_.size() * sizeof(float);
  auto* next = static_cast<float*>(
      std::align(kMaxLanes * sizeof(float), halves.size() * sizeof(float), start, room));
  std::transform(halves.begin(), halves.end(), next, from_half);

  const auto layer = [&](int size, int stride, std::size_t inputs, std::size_t outputs) {
    const std::span<const float> weights(next, size * size * inputs * outputs);
    next += weights.size() + outputs;
    return Convolution{size, stride, weights, {next - outputs, outputs}};
  };
  const auto blocks_at = [&](std::size_t level) {
    std::vector<Convolution> layers(2 * blocks[level]);
    for (Convolution& each : layers) each = layer(3, 1, widths[level], widths[level]);
    return layers;
  };

  stem_ = layer(4, 2, file[0], widths[0]);
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    levels_[level].encode = blocks_at(level);
    if (level + 1 < levels_.size())
      levels_[level].down = layer(2, 2, widths[level], widths[level + 1]);
  }
  for (std::size_t level = levels_.size() - 1; level-- > 0;) {
    levels_[level].up = layer(1, 1, widths[level + 1], 4 * widths[level]);
    levels_[level].decode = blocks_at(level);
  }
  head_ = layer(3, 1, widths[0], 4 * kOutputs);
}

Image UNet::run(const View& inputs, Rect bounds, Rect area, Runner& runner) const {
  const int coarsest = 1 << levels_.size();
  const Rect extended = bounds.cells(coarsest).scaled(coarsest);
  const Rect cells = area.cells(2);
  const Rect decoded = head_.input_for(cells);
  FeatureMap stem = convolve(interleaved(inputs, input_for(area), extended, runner), stem_, {},
                             input_for(0, decoded), runner);
  const FeatureMap head =
      convolve(run_from(0, std::move(stem), decoded, runner), head_, {}, cells, runner);

  Image result(area, kOutputs);
  runner.for_each_row(area, [&](int y) {
    for (int c = 0; c < kOutputs; ++c) {
      float* to = result.row(c, y);
      for (int i = 0; i < area.width; ++i) to[i] = fine_pixel(head, area.x + i, y)[c];
    }
  });
  return result;
}

int UNet::reach() const {
  // It depends on where a pixel lies within one of the last level, and is the same in all
  // directions.
  int reach = 0;
  for (int x = 0; x < 1 << levels_.size(); ++x) {
    reach = std::max(reach, x - input_for({x, x, 1, 1}).x);
  }
  return reach;
}

Rect UNet::input_for(std::size_t level, Rect area) const {
  const Level& own = levels_[level];
  if (level + 1 < levels_.size()) {
    area = own.down.input_for(input_for(level + 1, area.grown(margin_of(own.decode)).cells(2)));
  }
  return area.grown(margin_of(own.encode));
}

Rect UNet::input_for(Rect area) const {
  return stem_.input_for(input_for(0, head_.input_for(area.cells(2))));
}

FeatureMap UNet::run_from(std::size_t level, FeatureMap values, Rect area, Runner& runner) const {
  const Level& own = levels_[level];
  const Rect encoded = input_for(level, area).grown(-margin_of(own.encode));
  values = run_blocks(own.encode, std::move(values), encoded, runner);
  if (level + 1 == levels_.size()) return values;

  const Rect joined = area.grown(margin_of(own.decode));
  const Rect cells = joined.cells(2);
  FeatureMap reduced = convolve(values, own.down, {}, input_for(level + 1, cells), runner);
  add_shuffled(
      convolve(run_from(level + 1, std::move(reduced), cells, runner), own.up, {}, cells, runner),
      joined, values, runner);
  return run_blocks(own.decode, std::move(values), area, runner);
}

}  // namespace planish
