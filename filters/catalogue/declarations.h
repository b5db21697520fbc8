// SPDX-License-Identifier: LGPL-3.0-or-later

// Each is defined in the file of its name, or of the filter that it is a variant of.
#pragma once

#include "filters/graph/filter.h"

namespace planish {

Filter cartoon_filter();
Filter denoise_filter();
Filter denoise_nonlocal_filter();
Filter descreen_filter();
Filter enhance_detail_filter();
Filter extract_edges_filter();
Filter pencil_filter();
Filter remove_texture_filter();
Filter repair_jpeg_filter();
Filter remove_specks_filter();
Filter smooth_filter();
Filter smooth_masked_filter();
Filter smooth_skin_filter();
Filter smooth_region_filter();
Filter split_layers_filter();
Filter superpixels_filter();
Filter tone_map_filter();

}  // namespace planish
