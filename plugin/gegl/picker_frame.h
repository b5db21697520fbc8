// SPDX-License-Identifier: LGPL-3.0-or-later

// GIMP's coordinate picker gives shares of the selection's bounding box. GIMP sometimes hands an
// effect just that box, but in a dialog, an export or a reopened file it hands over the whole
// layer. Then the box is only to be found in the mask through which GIMP applies the result.
#pragma once

#include <gegl.h>

#include "filters/image/rect.h"

namespace planish {

class PickerFrame {
 public:
  /// `picked` as shares of `extent`, which is that of `node`'s input. Outside GIMP, and without a
  /// selection, that is `picked` itself.
  Place in_input(Place picked, GeglNode* node, Rect extent);

 private:
  // Finding the box reads the whole mask, and GEGL prepares an operation for every request.
  struct Question {
    Place picked;
    const GeglBuffer* mask = nullptr;
    Rect extent_in_mask;

    friend bool operator==(const Question&, const Question&) = default;
  };

  Question question_;
  Place answer_;
};

}  // namespace planish
