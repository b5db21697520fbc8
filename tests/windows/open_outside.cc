// SPDX-License-Identifier: LGPL-3.0-or-later

// Opens a file as the Help buttons do.
#include <cstdio>

#include "plugin/common/wide_text.h"
#include "ui/help.h"

int wmain(int count, wchar_t** words) {
  try {
    planish::open_outside(planish::to_utf8(words[count - 1]));
    return 0;
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
  }
}
