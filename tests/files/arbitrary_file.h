// SPDX-License-Identifier: LGPL-3.0-or-later

// What the seeded test and the fuzzer share.
#pragma once

#include <string>

namespace planish::test {

/// Gives `file` to every parser, as each kind of thing that it could be, and returns what went
/// wrong, or nothing.
std::string check_arbitrary_file(std::string_view file);

}  // namespace planish::test
