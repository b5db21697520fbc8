// SPDX-License-Identifier: LGPL-3.0-or-later

// clang-tidy need not go through another project's code.
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
// GCC 14 finds a fault in it that is none.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include "plugin/files/codecs/stb.h"
