// SPDX-License-Identifier: LGPL-3.0-or-later

// libFuzzer's entry to the same check as the seeded test of the file parsers.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/files/arbitrary_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
  const std::string problem =
      planish::test::check_arbitrary_file({reinterpret_cast<const char*>(bytes), count});
  if (problem.empty()) return 0;
  std::fprintf(stderr, "%s\n", problem.c_str());
  std::abort();
}
