// SPDX-License-Identifier: LGPL-3.0-or-later

// Compiled once for the plug-in, to save time. Every source still includes what it uses.
#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>
