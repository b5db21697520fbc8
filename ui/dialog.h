// SPDX-License-Identifier: LGPL-3.0-or-later

// What all our dialogs share: their buttons, their layout and the Enter key.
#pragma once

#include "ui/widgets.h"

namespace planish {

/// An empty dialog with Reset, Cancel and OK.
OwnedWindow new_dialog(const char* title);

/// Runs one from new_dialog(), and returns whether the user chose OK.
bool run_dialog(GtkWidget* dialog, const std::function<void()>& reset);

/// Shows `question` over `content`, which may be null, and returns whether the user chose `action`.
/// That is in English, with a mnemonic. `chosen` is called while `content` still exists.
bool confirm(GtkWidget* owner, const std::string& question, const char* action,
             GtkWidget* content = nullptr, const std::function<void()>& chosen = {});

/// Lets `child` scroll up and down, and keeps its focus in view.
GtkWidget* new_scroller(GtkWidget* child);

/// Enter accepts a dialog, but not on a plain button or a widget that was passed to this.
void keep_enter(GtkWidget* widget);

/// From left to right.
struct Panes {
  GtkWidget* side = nullptr;
  /// It takes the spare room.
  GtkWidget* preview;
  GtkWidget* controls;
  /// What the controls need to show without scrolling.
  int wanted_height;
  /// The focus starts in this; null for the controls.
  GtkWidget* first = nullptr;
};

/// Fills `dialog`, and makes it as large as the panes want and the screen allows.
void lay_out(GtkWidget* dialog, const Panes& panes);

}  // namespace planish
