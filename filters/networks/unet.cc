// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/networks/unet.h"

#include <string>

namespace planish {
namespace {

enum class Outputs { kPlain, kShuffled };

struct Source {
  const Weights& weights;
  Precision precision;
};

// From PyTorch's order to Convolution's. Before a shuffle, PyTorch has a channel's four pixels side
// by side, and we have a pixel's channels.
Convolution layer_of(Source source, const std::string& name, int size, int stride, int inputs,
                     int outputs, Outputs order = Outputs::kPlain) {
  const std::vector<float> stored = source.weights.values(name, {outputs, inputs, size, size});
  const std::vector<float> stored_biases = source.weights.values(name + ".bias", {outputs});
  std::vector<float> kernel(stored.size());
  std::vector<float> biases(outputs);
  const int taps = size * size;
  for (int from = 0; from < outputs; ++from) {
    const int to = order == Outputs::kShuffled ? from % 4 * (outputs / 4) + from / 4 : from;
    biases[to] = stored_biases[from];
    for (int n = 0; n < inputs * taps; ++n) {
      kernel[(n % taps * inputs + n / taps) * outputs + to] = stored[from * inputs * taps + n];
    }
  }
  return {size, stride, kernel, biases, source.precision};
}

// Two layers for each block, named as in "encode1.0.0" and "encode1.0.1".
std::vector<Convolution> blocks_of(Source source, const std::string& way, int channels) {
  std::vector<Convolution> layers;
  for (int n = 0;; ++n) {
    const std::string name = way + "." + std::to_string(n / 2) + "." + std::to_string(n % 2);
    if (n % 2 == 0 && !source.weights.has(name)) return layers;
    layers.push_back(layer_of(source, name, 3, 1, channels, channels));
  }
}

int margin_of(const std::vector<Convolution>& blocks) {
  return static_cast<int>(blocks.size());
}

// In bands, whose hidden layer stays in the cache.
void run_block(const Convolution& first, const Convolution& second, FeatureMap& values, Rect area,
               Runner& runner) {
  constexpr int kBandHeight = 96;
  const std::vector<Rect> bands = split(area, area.width, kBandHeight);
  const auto hidden_of = [&](Rect band) {
    return convolve(values, first, Sums::kRectified, band.grown(1), runner);
  };
  FeatureMap hidden = hidden_of(bands.front());
  for (std::size_t n = 0; n + 1 < bands.size(); ++n) {
    // It reads this band's last rows, so it comes before they change.
    FeatureMap next = hidden_of(bands[n + 1]);
    convolve(hidden, second, Sums::kAdded, bands[n], values, runner);
    hidden = std::move(next);
  }
  convolve(hidden, second, Sums::kAdded, bands.back(), values, runner);
}

// In place. `values` covers margin_of() around `area`.
void run_blocks(const std::vector<Convolution>& blocks, FeatureMap& values, Rect area,
                Runner& runner) {
  for (int n = 0; n < margin_of(blocks); n += 2) {
    run_block(blocks[n], blocks[n + 1], values, area.grown(margin_of(blocks) - n - 2), runner);
  }
}

// The pixel shuffle: the channels of a coarse pixel are those of its four fine ones.
const float* fine_pixel(const FeatureMap& coarse, int x, int y) {
  return coarse.at(x >> 1, y >> 1) + ((y & 1) * 2 + (x & 1)) * (coarse.channels() / 4);
}

// Calls `task` for pieces of `area` whose feature maps stay in a core's cache.
void for_small_tiles(Rect area, Runner& runner, const std::function<void(Rect)>& task) {
  runner.for_each_tile(area, 192, 8, task);
}

// The layer `up` of `coarse`, shuffled and added to `area` of `fine`.
void add_enlarged(const FeatureMap& coarse, const Convolution& up, Rect area, FeatureMap& fine,
                  Runner& runner) {
  const Rect inside = area & fine.bounds();
  for_small_tiles(inside.cells(2), runner, [&, channels = fine.channels()](Rect cells) {
    const FeatureMap packed = convolve(coarse, up, Sums::kPlain, cells, runner);
    const Rect tile = cells.scaled(2) & inside;
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int x = tile.x; x < tile.right(); ++x) {
        const float* from = fine_pixel(packed, x, y);
        float* to = fine.at(x, y);
        for (int c = 0; c < channels; ++c) to[c] += from[c];
      }
    }
  });
}

FeatureMap interleaved(const UNet::Inputs& inputs, Rect area, Rect bounds, Rect extended) {
  const Rect inside = area & extended;
  // With what is mirrored to beyond the picture.
  const Rect source = Rect::between(std::min(inside.x, 2 * bounds.right() - 1 - inside.right()),
                                    std::min(inside.y, 2 * bounds.bottom() - 1 - inside.bottom()),
                                    inside.right(), inside.bottom()) &
                      bounds;
  const View known = mirrored(inputs(source), inside);
  const int channels = known.channels();
  FeatureMap map(area, channels, extended);
  for (int y = inside.y; y < inside.bottom(); ++y) {
    for (int c = 0; c < channels; ++c) {
      const float* from = known.row(c, y);
      float* to = map.at(inside.x, y) + c;
      for (int i = 0; i < inside.width; ++i) to[i * channels] = from[i];
    }
  }
  return map;
}

}  // namespace

UNet::UNet(const Weights& weights, Precision precision) {
  const Source source = {weights, precision};
  const Tensor::Shape first = weights.shape_of("stem");
  stem_ = layer_of(source, "stem", 4, 2, first[1], first[0]);
  head_ = layer_of(source, "head", 3, 1, first[0], weights.shape_of("head")[0], Outputs::kShuffled);
  for (int channels = first[0];;) {
    const std::string number = std::to_string(levels_.size());
    Level& level = levels_.emplace_back();
    level.encode = blocks_of(source, "encode" + number, channels);
    if (!weights.has("down" + number)) break;
    const int below = weights.shape_of("down" + number)[0];
    level.down = layer_of(source, "down" + number, 2, 2, channels, below);
    level.up = layer_of(source, "up" + number, 1, 1, below, 4 * channels, Outputs::kShuffled);
    level.decode = blocks_of(source, "decode" + number, channels);
    channels = below;
  }
}

Image UNet::run(const Inputs& inputs, int channels, Rect bounds, Rect area, Runner& runner) const {
  assert(channels <= outputs());
  const int coarsest = 1 << levels_.size();
  const Rect extended = bounds.cells(coarsest).scaled(coarsest);
  const Rect decoded = head_.input_for(area.cells(2));

  FeatureMap values(input_for(0, decoded), stem_.outputs, extended.cells(2));
  runner.for_each_tile(values.rect() & values.bounds(), 128, 24, [&](Rect cells) {
    convolve(interleaved(inputs, stem_.input_for(cells), bounds, extended), stem_, Sums::kPlain,
             cells, values, runner);
  });
  run_from(0, values, decoded, runner);

  Image result(area, channels);
  for_small_tiles(area.cells(4), runner, [&](Rect cells) {
    const Rect tile = cells.scaled(4) & area;
    const FeatureMap head = convolve(values, head_, Sums::kPlain, tile.cells(2), runner);
    for (int y = tile.y; y < tile.bottom(); ++y) {
      for (int c = 0; c < channels; ++c) {
        float* to = result.at(c, tile.x, y);
        for (int i = 0; i < tile.width; ++i) to[i] = fine_pixel(head, tile.x + i, y)[c];
      }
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

void UNet::run_from(std::size_t level, FeatureMap& values, Rect area, Runner& runner) const {
  const Level& own = levels_[level];
  run_blocks(own.encode, values, input_for(level, area).grown(-margin_of(own.encode)), runner);
  if (level + 1 == levels_.size()) return;

  const Rect joined = area.grown(margin_of(own.decode));
  {
    FeatureMap reduced =
        convolve(values, own.down, Sums::kPlain, input_for(level + 1, joined.cells(2)), runner);
    run_from(level + 1, reduced, joined.cells(2), runner);
    add_enlarged(reduced, own.up, joined, values, runner);
  }
  run_blocks(own.decode, values, area, runner);
}

}  // namespace planish
