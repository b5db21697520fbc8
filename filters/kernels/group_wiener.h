// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <vector>

#include "filters/kernels/patch_groups.h"

namespace planish {

inline constexpr int kWienerPatch = 8;

/// In plain areas a group's patches are so alike that the finest level or two of the Haar transform
/// would get next to no gain. They are dropped while, in each of their patches and channels, the
/// pilot has no more energy than this many times the noise's variance at kTypicalCoefficient.
inline constexpr float kNegligibleEnergy = 3;
inline constexpr int kTypicalCoefficient = 2 * kWienerPatch + 2;

/// The noise in each group, from a few bands of frequency.
struct WienerNoise {
  /// A pixel for each reference, with the amplitudes of the first colour channel's bands, then the
  /// second's and the third's.
  View bands;
  /// For each coefficient of a patch's orthonormal DCT, row by row: the share of each band in the
  /// standard deviation of its noise.
  std::vector<float> shares;
};

/// Wiener filtering of groups, in the Haar transform across their patches and the DCT within them.
/// Each coefficient of `noisy` is kept in the proportion of signal to signal plus noise, with the
/// signal's power taken from `pilot`. Each pixel becomes a weighted average of its estimates.
///
/// `groups` must hold the references for `area`, with patches of kWienerPatch.
Image wiener_filter_groups(const View& noisy, const View& pilot, const PatchGroups& groups,
                           const WienerNoise& noise, Rect area, Runner& runner);

}  // namespace planish
