#pragma once

#include <array>

#include "filters/kernels/patch_groups.h"

namespace planish {

inline constexpr int kWienerPatch = 8;

/// The variance of the noise in each coefficient of a patch's orthonormal DCT, by channel.
using NoiseVariances = std::array<std::array<float, 3>, std::size_t{kWienerPatch} * kWienerPatch>;

/// Wiener filtering of groups, in the Haar transform across their patches and the DCT within them.
/// Each coefficient of `noisy` is kept in the proportion of signal to signal plus noise, with the
/// signal's power taken from `pilot`. Each pixel becomes a weighted average of its estimates.
///
/// `groups` must hold the references for `area`, with patches of kWienerPatch. `tolerance`
/// multiplies the noise's amplitude in the groups around each of its pixels.
Image wiener_filter_groups(const View& noisy, const View& pilot, const PatchGroups& groups,
                           const NoiseVariances& variances, const View& tolerance, Rect area,
                           Runner& runner);

}  // namespace planish
