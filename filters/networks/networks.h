// SPDX-License-Identifier: LGPL-3.0-or-later

// The fitted U-Nets.
#pragma once

#include "filters/networks/unet.h"

namespace planish {

/// For screen_correction().
const UNet& descreen_network();

/// Takes centred_rgb() and colour_detail(). Its gate opens on what was saved as JPEG.
const UNet& jpeg_repair_network();

/// Takes refinement_inputs(), and gives a correction to each opponent colour.
const UNet& refinement_network();

/// Takes centred_rgb(), and gives the logits of a light and of a dark speck, and the binary
/// logarithm of its width.
const UNet& specks_network();

}  // namespace planish
