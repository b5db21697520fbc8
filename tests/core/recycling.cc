// SPDX-License-Identifier: LGPL-3.0-or-later

#include "filters/image/memory.h"

namespace planish {
namespace {

// meson sets MALLOC_PERTURB_, under which glibc fills a whole slab each time that one is taken or
// given back. That would be three quarters of these tests' time.
const MemoryRecycling for_all_tests;

}  // namespace
}  // namespace planish
