#pragma once

#include <string>

#include "filters/settings/messages.h"

namespace planish {

/// The same in every language: if operations and procedures spelt it differently, GIMP would show
/// two submenus.
inline constexpr const char* kMenuPath = "<Image>/Filters/Planish";

inline std::string menu_label(const char* title) {
  return std::string(translate(title)) + "...";
}

}  // namespace planish
