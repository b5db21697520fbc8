// SPDX-License-Identifier: LGPL-3.0-or-later

// Compiled once for the whole core, to save time. Every source still includes what it uses.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>
