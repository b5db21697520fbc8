// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

namespace planish {

/// What GIMP draws a layer from. Once its pixels are changed, it is drawn from those alone.
enum class LayerSource { kPixels, kText, kLink, kPath };

}  // namespace planish
