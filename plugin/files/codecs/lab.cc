// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/codecs/lab.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

namespace planish {
namespace {

// A value is its integer times the step, plus the lowest.
struct Scale {
  Scale(std::size_t channel, float largest) {
    const bool is_hue = channel == 1 || channel == 2;
    step = is_hue ? 256 / (largest + 1) : (channel == 0 ? 100 : 1) / largest;
    lowest = is_hue ? -128 : 0;
  }

  float step;
  float lowest;
};

template <class From, class To, class Change>
void convert(Raster& raster, Raster::Type type, const Change& change) {
  const std::size_t count = raster.bytes.size() / sizeof(From);
  std::vector<unsigned char> result(count * sizeof(To));
  for (std::size_t n = 0; n < count; ++n) {
    From from;
    std::memcpy(&from, &raster.bytes[n * sizeof(From)], sizeof(From));
    const To to = change(from, n % raster.channels());
    std::memcpy(&result[n * sizeof(To)], &to, sizeof(To));
  }
  raster.bytes = std::move(result);
  raster.type = type;
}

template <class Integer>
void decode(Raster& raster) {
  convert<Integer, float>(raster, Raster::Type::kFloat, [](Integer value, std::size_t channel) {
    const Scale scale(channel, std::numeric_limits<Integer>::max());
    return value * scale.step + scale.lowest;
  });
}

template <class Integer>
void encode(Raster& raster, Raster::Type type) {
  convert<float, Integer>(raster, type, [](float value, std::size_t channel) {
    constexpr float kLargest = std::numeric_limits<Integer>::max();
    const Scale scale(channel, kLargest);
    // In this order, NaN becomes 0.
    return static_cast<Integer>(
        std::min(kLargest, std::max(0.0F, std::round((value - scale.lowest) / scale.step))));
  });
}

}  // namespace

void decode_lab(Raster& raster) {
  raster.type == Raster::Type::kU8 ? decode<std::uint8_t>(raster) : decode<std::uint16_t>(raster);
}

void encode_lab(Raster& raster, Raster::Type type) {
  type == Raster::Type::kU8 ? encode<std::uint8_t>(raster, type)
                            : encode<std::uint16_t>(raster, type);
}

}  // namespace planish
