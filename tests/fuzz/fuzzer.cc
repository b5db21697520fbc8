// SPDX-License-Identifier: LGPL-3.0-or-later

// libFuzzer's entry to the same check as the seeded property test.
#include <cstdio>
#include <cstdlib>

#include "tests/support/cases.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
  const std::string problem = planish::test::check_arbitrary_case(bytes, count);
  if (problem.empty()) return 0;
  std::fprintf(stderr, "%s\n", problem.c_str());
  std::abort();
}
