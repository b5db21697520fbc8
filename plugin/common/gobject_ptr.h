// SPDX-License-Identifier: LGPL-3.0-or-later

// Owning pointers for what GLib allocates.
#pragma once

#include <glib-object.h>

#include <memory>
#include <string>

namespace planish {

struct UnrefObject {
  void operator()(gpointer object) const { g_object_unref(object); }
};

template <class Object>
using Owned = std::unique_ptr<Object, UnrefObject>;

struct FreeMemory {
  void operator()(gpointer memory) const { g_free(memory); }
};

template <class Element>
using OwnedArray = std::unique_ptr<Element[], FreeMemory>;

/// Frees a string that GLib allocated, and returns its text; null is empty.
inline std::string take_string(gchar* text) {
  const OwnedArray<gchar> owner(text);
  return text != nullptr ? text : "";
}

/// Frees an error, and returns its text.
inline std::string take_message(GError* error) {
  const std::unique_ptr<GError, decltype(&g_error_free)> owner(error, g_error_free);
  return error != nullptr ? error->message : "";
}

}  // namespace planish
