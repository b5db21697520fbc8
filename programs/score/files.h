// SPDX-License-Identifier: LGPL-3.0-or-later

// Image files, through GEGL. Every failure is an Error that names the file.
#pragma once

#include <gegl.h>

#include <filesystem>
#include <functional>
#include <vector>

#include "filters/image/image.h"
#include "plugin/common/gobject_ptr.h"

namespace planish::score {

using Path = std::filesystem::path;

/// The files of `folder` that GEGL has a loader for, in order of name. There is at least one.
std::vector<Path> images_in(const Path& folder);

Owned<GeglBuffer> load(const Path& file);

/// The colours as an integer file would hold them, before rounding: with the curve of the buffer's
/// own space, and clipped to 0..1. Alpha is dropped.
Image stored_values(GeglBuffer* buffer);

/// stored_values(), with white showing through where the buffer is transparent.
Image on_white(GeglBuffer* buffer);

/// Writes an 8-bit PNG.
void save_png(const View& picture, const Path& file);

/// What `node` renders within `limit`, in its own format; null if that is nothing.
Owned<GeglBuffer> render(GeglNode* node, const GeglRectangle* limit = nullptr);

/// Runs `action` and returns the first warning that it logged, which is how operations fail.
std::string first_warning_of(const std::function<void()>& action);

}  // namespace planish::score
