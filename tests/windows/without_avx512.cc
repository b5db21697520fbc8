// SPDX-License-Identifier: LGPL-3.0-or-later

#include <hwy/targets.h>

namespace {

// Better targets have lower bits.
[[gnu::constructor]] void disable_avx512() {
  hwy::DisableTargets(HWY_AVX2 - 1);
}

}  // namespace
