// SPDX-License-Identifier: LGPL-3.0-or-later

// Compiled once for the tests, to save time.
#include <gtest/gtest.h>

#include <cmath>
#include <random>
