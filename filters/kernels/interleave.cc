// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/interleave.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/interleave.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

template <int kChannels>
void unpack_rows(const float* packed, Rect area, Image& image) {
  const FloatTag tag;
  for (int y = area.y; y < area.bottom(); ++y, packed += area.width * kChannels) {
    float* rows[kChannels];
    for (int c = 0; c < kChannels; ++c) rows[c] = image.at(c, area.x, y);
    int i = 0;
    for (; i + kLanes <= area.width; i += kLanes) {
      const float* from = packed + i * kChannels;
      Floats v[kChannels];
      if constexpr (kChannels == 1) v[0] = load(from);
      if constexpr (kChannels == 2) hn::LoadInterleaved2(tag, from, v[0], v[1]);
      if constexpr (kChannels == 3) hn::LoadInterleaved3(tag, from, v[0], v[1], v[2]);
      if constexpr (kChannels == 4) hn::LoadInterleaved4(tag, from, v[0], v[1], v[2], v[3]);
      for (int c = 0; c < kChannels; ++c) store(v[c], rows[c] + i);
    }
    for (; i < area.width; ++i) {
      for (int c = 0; c < kChannels; ++c) rows[c][i] = packed[i * kChannels + c];
    }
  }
}

template <int kChannels>
void pack_rows(const View& image, Rect area, float* packed) {
  const FloatTag tag;
  for (int y = area.y; y < area.bottom(); ++y, packed += area.width * kChannels) {
    const float* rows[kChannels];
    for (int c = 0; c < kChannels; ++c) rows[c] = image.at(c, area.x, y);
    int i = 0;
    for (; i + kLanes <= area.width; i += kLanes) {
      float* to = packed + i * kChannels;
      Floats v[kChannels];
      for (int c = 0; c < kChannels; ++c) v[c] = load(rows[c] + i);
      if constexpr (kChannels == 1) store(v[0], to);
      if constexpr (kChannels == 2) hn::StoreInterleaved2(v[0], v[1], tag, to);
      if constexpr (kChannels == 3) hn::StoreInterleaved3(v[0], v[1], v[2], tag, to);
      if constexpr (kChannels == 4) hn::StoreInterleaved4(v[0], v[1], v[2], v[3], tag, to);
    }
    for (; i < area.width; ++i) {
      for (int c = 0; c < kChannels; ++c) packed[i * kChannels + c] = rows[c][i];
    }
  }
}

void unpack_any(const float* packed, Rect area, Image& image) {
  constexpr decltype(&unpack_rows<1>) kByChannels[] = {unpack_rows<1>, unpack_rows<2>,
                                                       unpack_rows<3>, unpack_rows<4>};
  kByChannels[image.channels() - 1](packed, area, image);
}

void pack_any(const View& image, Rect area, float* packed) {
  constexpr decltype(&pack_rows<1>) kByChannels[] = {pack_rows<1>, pack_rows<2>, pack_rows<3>,
                                                     pack_rows<4>};
  kByChannels[image.channels() - 1](image, area, packed);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(unpack_any);
HWY_EXPORT(pack_any);

void unpack(const float* packed, Rect area, Image& image) {
  HWY_DYNAMIC_DISPATCH(unpack_any)(packed, area, image);
}

void pack(const View& image, Rect area, float* packed) {
  HWY_DYNAMIC_DISPATCH(pack_any)(image, area, packed);
}

}  // namespace planish
#endif
