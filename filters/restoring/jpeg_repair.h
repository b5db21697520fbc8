// SPDX-License-Identifier: LGPL-3.0-or-later

// Removing JPEG's blocks, ringing and bleeding colours, from the pixels alone. A network tells from
// the artefacts how strong they are, where the blocks lie and how they have been scaled.
#pragma once

#include "filters/graph/builder.h"
#include "filters/graph/measurer.h"

namespace planish {

/// `strength` scales the correction up to 1. Above that, faint differences are smoothed too.
Stage repair_jpeg(GraphBuilder& graph, float strength);

/// How strong the artefacts are: the RMS of the network's correction to a few samples.
float measure_jpeg_artefacts(Sampler& sampler);

}  // namespace planish
