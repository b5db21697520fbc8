// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "plugin/files/structure/psd.h"

namespace planish {

/// How far GIMP's layers can be trusted to look as Photoshop's do.
enum class PsdLook {
  /// They are pixels in the normal mode.
  kPlain,
  /// GIMP has each thing that they use, but may do it differently.
  kDoubtful,
  /// It lacks one, which may or may not show.
  kForeign,
};

PsdLook look_of(const PsdParts& psd);

}  // namespace planish
