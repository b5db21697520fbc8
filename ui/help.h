// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

#include "ui/widgets.h"

namespace planish {

/// In the user's browser or file manager. `path` is absolute. Throws Error.
void open_outside(const std::string& path);

/// A row with Planish's version, and a button that opens `page` of the installed manual, such as
/// "filters/denoise". F1 in `dialog` does so too.
GtkWidget* new_help_button(GtkWidget* dialog, const std::string& page);

}  // namespace planish
