// SPDX-License-Identifier: LGPL-3.0-or-later

// What a dialog does to settings as a whole.
#pragma once

#include "filters/settings/settings.h"

namespace planish {

/// With no preset chosen, and whatever any preset sets at the values of this one; 0 for the
/// defaults.
Settings restyled(const Settings& settings, int preset);

/// The preset whose values `settings` has, if there is one.
std::optional<int> style_of(const Settings& settings);

/// The option of Controls::view() that is chosen; null while that is the result.
const Choice* chosen_view(const Settings& settings);

/// Showing the result.
Settings without_view(Settings settings);

/// Without what held for one picture alone: the view, the place pointed at, and the measurement.
Settings for_a_new_picture(Settings settings);

}  // namespace planish
