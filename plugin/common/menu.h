// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>

#include "filters/graph/filter.h"

namespace planish {

/// The same in every language: if operations and procedures spelt it differently, GIMP would show
/// two submenus.
inline constexpr const char* kMenuPath = "<Image>/Filters/Planish";

inline const char* title_of(Group group) {
  constexpr const char* kTitles[] = {N_("Clean Up"), N_("Smooth and Retouch"), N_("Enhance"),
                                     N_("Draw")};
  return translate(kTitles[static_cast<int>(group)]);
}

/// With a number, as GIMP sorts a plug-in's submenus by their labels.
inline std::string menu_path(Group group) {
  return std::string(kMenuPath) + "/" + std::to_string(static_cast<int>(group) + 1) + ". " +
         title_of(group);
}

/// GIMP 3 sorts operations by their titles, byte by byte, and makes each submenu when it comes to
/// its first. So an invisible character before the title is all that can put the groups in order.
inline std::string sortable_title(const Filter& filter) {
  constexpr const char* kInvisible[] = {"\u2060", "\u2061", "\u2062", "\u2063"};
  return kInvisible[static_cast<int>(filter.group)] + std::string(translate(filter.title));
}

inline std::string menu_label(const char* title) {
  return std::string(translate(title)) + "...";
}

}  // namespace planish
