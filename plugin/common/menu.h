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
  const int index = static_cast<int>(group);
#ifdef _WIN32
  const std::string number;
#else
  // GIMP sorts a plug-in's menus by their labels, but not those of a module alone.
  const std::string number = std::to_string(index + 1) + ". ";
#endif
  return std::string(kMenuPath) + "/" + number + translate(kNames[index]);
}

inline std::string menu_label(const char* title) {
  return std::string(translate(title)) + "...";
}

}  // namespace planish
