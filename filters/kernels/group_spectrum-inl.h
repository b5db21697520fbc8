// SPDX-License-Identifier: LGPL-3.0-or-later

// Taking a group of patches out of a picture and adding it back, through a Haar transform across
// the patches. The transform is linear and the same for every pixel position, so it is done once on
// the way in and once on the way out, whatever happens in between.
#if defined(PLANISH_KERNELS_GROUP_SPECTRUM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLANISH_KERNELS_GROUP_SPECTRUM_INL_H
#undef PLANISH_KERNELS_GROUP_SPECTRUM_INL_H
#else
#define PLANISH_KERNELS_GROUP_SPECTRUM_INL_H
#endif

#include "filters/kernels/aggregation.h"
#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

/// Floats for one pixel position: a quad for each Haar coefficient, the sum first.
inline constexpr int kSpectrumRow = kGroupSize * kQuad;

/// In plain areas these first coefficients of each row hold all that survives.
inline constexpr int kCoarseCoefficients = 4;
inline constexpr int kCoarse = kCoarseCoefficients * kQuad;

struct alignas(64) Spectrum {
  float rows[kLargestPatch * kLargestPatch][kSpectrumRow];
};

/// The transform only adds and subtracts. A coefficient is made of this many patches, and so has
/// that many times the energy that it would have in the orthonormal transform.
inline constexpr float kHaarGain[kGroupSize] = {16, 16, 8, 8, 4, 4, 4, 4, 2, 2, 2, 2, 2, 2, 2, 2};

template <int kCount>
HWY_INLINE void haar(Floats* v) {
  Floats next[kCount];
  HWY_UNROLL(8)
  for (int i = 0; i < kCount / 2; ++i) {
    next[i] = v[2 * i] + v[2 * i + 1];
    next[kCount / 2 + i] = v[2 * i] - v[2 * i + 1];
  }
  HWY_UNROLL(16)
  for (int i = 0; i < kCount; ++i) v[i] = next[i];
  if constexpr (kCount > 2) haar<kCount / 2>(v);
}

/// The inverse of haar(), times kGroupSize.
template <int kCount>
HWY_INLINE void inverse_haar(Floats* v) {
  if constexpr (kCount > 2) inverse_haar<kCount / 2>(v);
  const Floats scale = splat(kGroupSize / kHaarGain[kCount / 2]);
  Floats next[kCount];
  HWY_UNROLL(8)
  for (int i = 0; i < kCount / 2; ++i) {
    next[2 * i] = hn::MulAdd(v[kCount / 2 + i], scale, v[i]);
    next[2 * i + 1] = hn::NegMulAdd(v[kCount / 2 + i], scale, v[i]);
  }
  HWY_UNROLL(16)
  for (int i = 0; i < kCount; ++i) v[i] = next[i];
}

inline constexpr int kQuadsPerVector = kLanes < kQuad ? 1 : kLanes / kQuad;

/// Transposes a square of kQuadsPerVector vectors, with quads for elements.
template <class Vector>
HWY_INLINE void transpose_quads([[maybe_unused]] Vector* v) {
#if HWY_TARGET != HWY_SCALAR
  const FloatTag tag;
  constexpr int kHalf = kQuadsPerVector / 2;
  for (int i = 0; i < kHalf; ++i) {
    const Vector lower = hn::ConcatLowerLower(tag, v[i + kHalf], v[i]);
    v[i + kHalf] = hn::ConcatUpperUpper(tag, v[i + kHalf], v[i]);
    v[i] = lower;
  }
  if constexpr (kQuadsPerVector == 4) {
    for (int i = 0; i < 4; i += 2) {
      const Vector even = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(v[i + 1]), v[i]);
      v[i + 1] = hn::OddEvenBlocks(v[i + 1], hn::SwapAdjacentBlocks(v[i]));
      v[i] = even;
    }
  }
#endif
}

/// Where a group's patches start, in floats from the start of a tile's quads.
struct PatchStarts {
  HWY_INLINE PatchStarts(const PatchGroups& groups, int i, int j, const View& quads) {
    const PatchGrid& grid = groups.grid();
    const std::ptrdiff_t reference =
        quads.at(0, kQuad * (i * grid.step - grid.shift_x), j * grid.step - grid.shift_y) -
        quads.row(0, quads.rect().y);
    const PatchOffset* patches = groups.patches(i, j);
    for (int k = 0; k < kGroupSize; ++k) {
      at[k] = reference + patches[k].y * quads.stride() + patches[k].x * kQuad;
    }
  }

  std::ptrdiff_t at[kGroupSize];
};

HWY_INLINE void take_group(const View& quads, const PatchStarts& starts, int patch,
                           Spectrum& spectrum) {
  for (int y = 0; y < patch; ++y) {
    const float* line = quads.row(0, quads.rect().y + y);
    for (int along = 0; along < patch * kQuad; along += kLanes) {
      Floats v[kGroupSize];
      HWY_UNROLL(16)
      for (int k = 0; k < kGroupSize; ++k) v[k] = load(line + starts.at[k] + along);
      haar<kGroupSize>(v);
      const int x = along / kQuad;
      HWY_UNROLL(16)
      for (int k = 0; k < kGroupSize; k += kQuadsPerVector) {
        transpose_quads(v + k);
        HWY_UNROLL(4)
        for (int n = 0; n < kQuadsPerVector; ++n) {
          if (x + n >= patch) break;
          store(v[k + n], &spectrum.rows[y * patch + x + n][k * kQuad + along % kQuad]);
        }
      }
    }
  }
}

/// Reads the first kUsed coefficients, and takes the others for 0.
template <int kUsed = kGroupSize>
HWY_INLINE void add_group(const Spectrum& spectrum, const PatchStarts& starts, int patch,
                          Image& sums) {
  for (int y = 0; y < patch; ++y) {
    float* line = sums.row(0, sums.rect().y + y);
    for (int along = 0; along < patch * kQuad; along += kLanes) {
      Floats v[kUsed];
      const int x = along / kQuad;
      HWY_UNROLL(16)
      for (int k = 0; k < kUsed; k += kQuadsPerVector) {
        HWY_UNROLL(4)
        for (int n = 0; n < kQuadsPerVector; ++n) {
          v[k + n] = x + n < patch
                         ? load(&spectrum.rows[y * patch + x + n][k * kQuad + along % kQuad])
                         : splat(0);
        }
        transpose_quads(v + k);
      }
      inverse_haar<kUsed>(v);
      HWY_UNROLL(16)
      for (int k = 0; k < kGroupSize; ++k) {
        float* to = line + starts.at[k] + along;
        store(load(to) + v[k * kUsed / kGroupSize], to);
      }
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
