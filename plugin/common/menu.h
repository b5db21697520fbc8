#pragma once

#include <string>

#include "filters/graph/filter.h"

namespace planish {

/// The same in every language: if operations and procedures spelt it differently, GIMP would show
/// two submenus.
inline constexpr const char* kMenuPath = "<Image>/Filters/Planish";

inline std::string menu_path(Group group) {
  constexpr const char* kNames[] = {N_("Clean Up"), N_("Smooth and Retouch"), N_("Enhance"),
                                    N_("Draw")};
  const int number = static_cast<int>(group);
  // GIMP sorts a menu by its labels.
  return std::string(kMenuPath) + "/" + std::to_string(number + 1) + ". " +
         translate(kNames[number]);
}

inline std::string menu_label(const char* title) {
  return std::string(translate(title)) + "...";
}

}  // namespace planish
