// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include "filters/image/image.h"
#include "filters/image/runner.h"

namespace planish {

/// How likely each pixel of a whole picture, a few hundred pixels across, is to be its subject: 0
/// to 1, with the best division at one half. All 0 if nothing stands out.
///
/// This is Cheng's region contrast on superpixels: a region is salient when its colour differs from
/// that of the others, the near ones above all. After Zhu et al., only contrast with likely
/// background counts, which is whatever reaches the frame over much of its outline. Before a plain
/// backdrop, all that it encloses is subject. If `pointer` is set, the subject is the one thing
/// that is there. The constants were chosen by a model's eye, on a few dozen photos.
Image saliency(const View& picture, Place pointer, Runner& runner);

}  // namespace planish
