// SPDX-License-Identifier: LGPL-3.0-or-later

#include "tools/benchmark/peak.h"

#include <benchmark/benchmark.h>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tools/benchmark/peak.cc"
#include <hwy/foreach_target.h>

#include "filters/kernels/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace planish::HWY_NAMESPACE {

double multiply_add_loop() {
  // Enough chains to hide the latency, and few enough for AVX2's registers.
  constexpr int kChains = 12;
  constexpr int kRounds = 10000000;
  Floats chains[kChains];
  for (int i = 0; i < kChains; ++i) chains[i] = splat(i + 2);
  for (int round = 0; round < kRounds; ++round) {
    HWY_UNROLL(12)
    for (Floats& chain : chains) chain = hn::MulAdd(chain, splat(0.999F), splat(0.001F));
  }
  for (const Floats& chain : chains)
    benchmark::DoNotOptimize(hn::GetLane(hn::SumOfLanes(FloatTag(), chain)));
  return 2.0 * kLanes * kChains * kRounds;
}

}  // namespace planish::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace planish {

HWY_EXPORT(multiply_add_loop);

double timing::run_peak_loop() {
  return HWY_DYNAMIC_DISPATCH(multiply_add_loop)();
}

}  // namespace planish
#endif
