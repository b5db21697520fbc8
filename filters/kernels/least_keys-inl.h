// SPDX-License-Identifier: LGPL-3.0-or-later

// Picking the least of many keys in each lane, with minimum and maximum alone.
#if defined(PLANISH_KERNELS_LEAST_KEYS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PLANISH_KERNELS_LEAST_KEYS_INL_H
#undef PLANISH_KERNELS_LEAST_KEYS_INL_H
#else
#define PLANISH_KERNELS_LEAST_KEYS_INL_H
#endif

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

/// Puts `key` in its place in `sorted`, whose greatest drops out. Best for short lists.
template <int kCount>
HWY_INLINE void insert_key(Ints key, Ints (&sorted)[kCount]) {
  for (int k = kCount - 1; k > 0; --k) sorted[k] = hn::Min(sorted[k], hn::Max(sorted[k - 1], key));
  sorted[0] = hn::Min(sorted[0], key);
}

HWY_INLINE void put_in_order(Ints& low, Ints& high) {
  const Ints least = hn::Min(low, high);
  high = hn::Max(low, high);
  low = least;
}

// Batcher's odd-even merge of the two sorted halves of kCount keys that are kStep apart.
template <int kCount, int kStep = 1>
HWY_INLINE void merge_halves(Ints* keys) {
  if constexpr (kCount == 2) {
    put_in_order(keys[0], keys[kStep]);
  } else {
    merge_halves<kCount / 2, 2 * kStep>(keys);
    merge_halves<kCount / 2, 2 * kStep>(keys + kStep);
    HWY_UNROLL(8)
    for (int n = 1; n + 1 < kCount; n += 2) put_in_order(keys[n * kStep], keys[(n + 1) * kStep]);
  }
}

template <int kCount>
HWY_INLINE void sort_keys(Ints* keys) {
  if constexpr (kCount > 1) {
    sort_keys<kCount / 2>(keys);
    sort_keys<kCount / 2>(keys + kCount / 2);
    merge_halves<kCount>(keys);
  }
}

// Sorts keys that first rise and then fall.
template <int kCount>
HWY_INLINE void sort_bitonic(Ints* keys) {
  if constexpr (kCount > 1) {
    HWY_UNROLL(8)
    for (int n = 0; n < kCount / 2; ++n) put_in_order(keys[n], keys[kCount / 2 + n]);
    sort_bitonic<kCount / 2>(keys);
    sort_bitonic<kCount / 2>(keys + kCount / 2);
  }
}

/// As insert_key() for each of kCount vectors of `keys`, in under half the steps at 16.
template <int kCount>
HWY_INLINE void insert_keys(const std::int32_t* keys, Ints (&sorted)[kCount]) {
  Ints batch[kCount];
  HWY_UNROLL(16)
  for (int n = 0; n < kCount; ++n) batch[n] = hn::LoadU(IntTag(), keys + n * kLanes);
  sort_keys<kCount>(batch);
  HWY_UNROLL(16)
  for (int n = 0; n < kCount; ++n) sorted[n] = hn::Min(sorted[n], batch[kCount - 1 - n]);
  sort_bitonic<kCount>(sorted);
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
