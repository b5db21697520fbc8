// SPDX-License-Identifier: LGPL-3.0-or-later

// Settings to try, made from the catalogue, so that a new filter needs no new generic test.
#pragma once

#include <ostream>

#include "filters/catalogue/catalogue.h"
#include "tests/support/pictures.h"
#include "tests/support/traits.h"

namespace planish {

/// For GoogleTest's messages.
inline void PrintTo(const Filter* filter, std::ostream* stream) {
  *stream << filter->name;
}

}  // namespace planish

namespace planish::test {

/// The catalogue, and the filter behind Split into Layers.
std::vector<const Filter*> released_filters();

/// Those, and the example of docs/architecture.md.
std::vector<const Filter*> tested_filters();

/// "denoise_nonlocal"
std::string test_name(const Filter& filter);

/// `picture` with what `filter` is there to remove, if it would otherwise leave it alone.
Image with_work_for(const Filter& filter, const View& picture);

/// The defaults, changed as little as it takes for `parameter` to have an effect.
Settings enabling(const Filter& filter, const Parameter& parameter);

/// The defaults, and every other option of each toggle and choice but the presets.
std::vector<Settings> main_variants(const Filter& filter);

std::vector<Settings> preset_variants(const Filter& filter);

/// Each number at both ends of its range, and each preset.
std::vector<Settings> extreme_variants(const Filter& filter);

/// Runs a filter, settings, picture and request that are all decided by `data`, and returns what
/// went wrong, or nothing. The property test and the fuzzer share it.
std::string check_arbitrary_case(const std::uint8_t* data, std::size_t count);

}  // namespace planish::test
