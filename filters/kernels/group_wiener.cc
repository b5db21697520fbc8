// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/kernels/group_wiener.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "filters/kernels/group_wiener.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/group_spectrum-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

constexpr int kSide = kWienerPatch;
constexpr int kCoefficients = kSide * kSide;

// √2 cos(kπ / 16). With these the 8-point DCT is √8 times orthonormal, and frequencies 0 and 4 need
// no multiplication.
constexpr float kCos[8] = {1.41421356F, 1.38703985F, 1.30656296F, 1.17587560F,
                           1.0F,        0.78569496F, 0.54119610F, 0.27589938F};

// The odd half of the DCT matrix, which is its own transpose.
constexpr float kOdd[4][4] = {{kCos[1], kCos[3], kCos[5], kCos[7]},
                              {kCos[3], -kCos[7], -kCos[1], -kCos[5]},
                              {kCos[5], -kCos[1], kCos[7], kCos[3]},
                              {kCos[7], -kCos[5], kCos[3], -kCos[1]}};

HWY_INLINE Floats odd_row(int k, const Floats (&v)[4]) {
  Floats sum = v[0] * splat(kOdd[k][0]);
  HWY_UNROLL(3)
  for (int i = 1; i < 4; ++i) sum = hn::MulAdd(v[i], splat(kOdd[k][i]), sum);
  return sum;
}

HWY_INLINE void dct(Floats (&v)[kSide]) {
  const Floats sums[4] = {v[0] + v[7], v[1] + v[6], v[2] + v[5], v[3] + v[4]};
  const Floats differences[4] = {v[0] - v[7], v[1] - v[6], v[2] - v[5], v[3] - v[4]};
  const Floats outer = sums[0] + sums[3], inner = sums[1] + sums[2];
  const Floats outer_step = sums[0] - sums[3], inner_step = sums[1] - sums[2];
  v[0] = outer + inner;
  v[4] = outer - inner;
  v[2] = hn::MulAdd(outer_step, splat(kCos[2]), inner_step * splat(kCos[6]));
  v[6] = hn::MulAdd(outer_step, splat(kCos[6]), inner_step * splat(-kCos[2]));
  HWY_UNROLL(4)
  for (int k = 0; k < 4; ++k) v[2 * k + 1] = odd_row(k, differences);
}

// Eight times the inverse of dct().
HWY_INLINE void inverse_dct(Floats (&v)[kSide]) {
  const Floats odd[4] = {v[1], v[3], v[5], v[7]};
  const Floats outer = v[0] + v[4], inner = v[0] - v[4];
  const Floats outer_step = hn::MulAdd(v[2], splat(kCos[2]), v[6] * splat(kCos[6]));
  const Floats inner_step = hn::MulAdd(v[2], splat(kCos[6]), v[6] * splat(-kCos[2]));
  const Floats sums[4] = {outer + outer_step, inner + inner_step, inner - inner_step,
                          outer - outer_step};
  HWY_UNROLL(4)
  for (int i = 0; i < 4; ++i) {
    const Floats difference = odd_row(i, odd);
    v[i] = sums[i] + difference;
    v[kSide - 1 - i] = sums[i] - difference;
  }
}

// A row (step 1) or a column (step kSide) of the patch, for the vector at `i` of each position.
HWY_INLINE void load_line(const Spectrum& group, int first, int step, int i, Floats (&v)[kSide]) {
  HWY_UNROLL(8)
  for (int n = 0; n < kSide; ++n) v[n] = load(group.rows[first + n * step] + i);
}

HWY_INLINE void store_line(const Floats (&v)[kSide], int first, int step, int i, Spectrum& group) {
  HWY_UNROLL(8)
  for (int n = 0; n < kSide; ++n) store(v[n], group.rows[first + n * step] + i);
}

HWY_INLINE void transform_rows(Spectrum& group, int used) {
  for (int i = 0; i < used; i += kLanes) {
    for (int y = 0; y < kSide; ++y) {
      Floats v[kSide];
      load_line(group, y * kSide, 1, i, v);
      dct(v);
      store_line(v, y * kSide, 1, i, group);
    }
  }
}

// The variance of the noise in each coefficient of a group, as a product of two parts.
class GroupNoise {
 public:
  explicit GroupNoise(const WienerNoise& noise)
      : bands_(noise.bands), shares_({0, 0, kCoefficients * kQuad, bands_.channels() / 3}, 1) {
    for (int band = 0; band < shares_.rect().height; ++band) {
      for (int i = 0; i < kCoefficients * kQuad; ++i) {
        *shares_.at(0, i, band) = noise.shares[i / kQuad * shares_.rect().height + band];
      }
    }
    // The group's mean is kept.
    constexpr float kNextToNone = 1e-12F;
    for (int i = 0; i < kSpectrumRow; ++i) {
      across_[1][i] = kCoefficients * kHaarGain[i / kQuad];
      across_[0][i] = i < kQuad ? kNextToNone : across_[1][i];
    }
  }

  HWY_INLINE void start_group(int i, int j) {
    // Never zero, so that no gain is 0 / 0. The weights have no more than this.
    constexpr float kLeast = 1e-20F;
    const int count = shares_.rect().height;
    Floats deviations[kCoefficients * kQuad / kLanes];
    std::fill(std::begin(deviations), std::end(deviations), splat(0));
    for (int band = 0; band < count; ++band) {
      alignas(16) const float quad[kQuad] = {*bands_.at(band, i, j), *bands_.at(count + band, i, j),
                                             *bands_.at(2 * count + band, i, j), 0};
      const float* shares = shares_.row(0, band);
      HWY_UNROLL(16)
      for (int n = 0; n < kCoefficients * kQuad; n += kLanes) {
        deviations[n / kLanes] =
            hn::MulAdd(repeated(quad, n), load(shares + n), deviations[n / kLanes]);
      }
    }
    for (int n = 0; n < kCoefficients * kQuad; n += kLanes) {
      store(hn::MulAdd(deviations[n / kLanes], deviations[n / kLanes], splat(kLeast)), within_ + n);
    }
  }

  // For the vector at `i` of one position's row of a Spectrum.
  HWY_INLINE Floats added_to(Floats signal, int position, int i) const {
    return hn::MulAdd(repeated(within_ + position * kQuad, i),
                      load(across_[position > 0 ? 1 : 0] + i), signal);
  }

  // The variance at kTypicalCoefficient, scaled as a pixel's is after the Haar transform alone.
  HWY_INLINE Floats typical(int i) const {
    return added_to(splat(0), kTypicalCoefficient, i) * splat(1.0F / kCoefficients);
  }

 private:
  // The vector at `i` of an endless row of copies of `quad`.
  static HWY_INLINE Floats repeated(const float* quad, int i) {
    return hn::LoadDup128(FloatTag(), quad + i % kQuad);
  }

  View bands_;
  Image shares_;
  alignas(64) float within_[kCoefficients * kQuad];
  alignas(64) float across_[2][kSpectrumRow];
};

// How many floats of each row are worth filtering; see kNegligibleEnergy.
HWY_INLINE int used_part(const Spectrum& pilot, const GroupNoise& noise) {
  int used = kSpectrumRow;
  for (; used > kCoarse; used /= 2) {
    for (int i = used / 2; i < used; i += kLanes) {
      Floats energies[4] = {splat(0), splat(0), splat(0), splat(0)};
      HWY_UNROLL(4)
      for (int n = 0; n < kCoefficients; ++n) {
        const Floats value = load(pilot.rows[n] + i);
        energies[n % 4] = hn::MulAdd(value, value, energies[n % 4]);
      }
      const Floats energy = (energies[0] + energies[1]) + (energies[2] + energies[3]);
      if (!hn::AllTrue(FloatTag(), energy <= noise.typical(i) * splat(kNegligibleEnergy)))
        return used;
    }
  }
  return used;
}

// Takes both groups with their rows transformed, and leaves `noisy` in that state. Returns the sum
// of the squared gains: how much noise is left in the estimate.
HWY_INLINE float attenuate(Spectrum& noisy, const Spectrum& pilot, const GroupNoise& noise,
                           int used) {
  Floats passed = splat(0);
  for (int i = 0; i < used; i += kLanes) {
    for (int x = 0; x < kSide; ++x) {
      Floats gains[kSide], v[kSide];
      load_line(pilot, x, kSide, i, gains);
      dct(gains);
      HWY_UNROLL(8)
      for (int y = 0; y < kSide; ++y) {
        const Floats signal = gains[y] * gains[y];
        gains[y] = signal / noise.added_to(signal, y * kSide + x, i);
        passed = hn::MulAdd(gains[y], gains[y], passed);
      }
      load_line(noisy, x, kSide, i, v);
      dct(v);
      HWY_UNROLL(8)
      for (int y = 0; y < kSide; ++y) v[y] *= gains[y];
      inverse_dct(v);
      store_line(v, x, kSide, i, noisy);
    }
  }
  return hn::GetLane(hn::SumOfLanes(FloatTag(), passed));
}

// Estimates count for less towards a patch's edge, so that no patch leaves its outline.
HWY_INLINE void restore_rows(Spectrum& group, float weight, int used) {
  constexpr float kTaper[kSide] = {0.35F, 0.65F, 0.88F, 1, 1, 0.88F, 0.65F, 0.35F};
  for (int i = 0; i < used; i += kLanes) {
    for (int y = 0; y < kSide; ++y) {
      Floats v[kSide];
      load_line(group, y * kSide, 1, i, v);
      inverse_dct(v);
      HWY_UNROLL(8)
      for (int x = 0; x < kSide; ++x) v[x] *= splat(weight * kTaper[y] * kTaper[x]);
      store_line(v, y * kSide, 1, i, group);
    }
  }
}

void wiener_tile(const View& noisy, const View& pilot, const PatchGroups& groups,
                 const WienerNoise& noise, Rect references, Image& sums) {
  const PatchGrid& grid = groups.grid();
  const Image noisy_quads = to_quads(noisy, grid.pixels_of(references));
  const Image pilot_quads = to_quads(pilot, grid.pixels_of(references));
  Spectrum group, pilot_group;
  GroupNoise group_noise(noise);
  for (int j = references.y; j < references.bottom(); ++j) {
    for (int i = references.x; i < references.right(); ++i) {
      const PatchStarts starts(groups, i, j, noisy_quads);
      take_group(pilot_quads, starts, kSide, pilot_group);
      take_group(noisy_quads, starts, kSide, group);
      group_noise.start_group(i, j);
      const int used = used_part(pilot_group, group_noise);
      transform_rows(pilot_group, used);
      transform_rows(group, used);
      // The mean of the weights always passes, so this is at least 1.
      const float passed = attenuate(group, pilot_group, group_noise, used);
      restore_rows(group, 1 / passed, used);
      if (used == kCoarse) {
        add_group<kCoarseCoefficients>(group, starts, kSide, sums);
      } else if (used == 2 * kCoarse) {
        add_group<2 * kCoarseCoefficients>(group, starts, kSide, sums);
      } else {
        add_group(group, starts, kSide, sums);
      }
    }
  }
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(wiener_tile);

Image wiener_filter_groups(const View& noisy, const View& pilot, const PatchGroups& groups,
                           const WienerNoise& noise, Rect area, Runner& runner) {
  assert(groups.grid().patch == kWienerPatch);
  return aggregate(noisy, groups.grid(), area, runner, [&](Rect references, Image& sums) {
    HWY_DYNAMIC_DISPATCH(wiener_tile)(noisy, pilot, groups, noise, references, sums);
  });
}

}  // namespace planish
#endif
