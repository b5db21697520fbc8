// Compiled once for the tests, to save time.
#include <gtest/gtest.h>

#include <cmath>
#include <random>
