// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/reports/losses.h"

#include <algorithm>

#include "filters/settings/messages.h"

namespace planish {

void Losses::add(Part part) {
  constexpr const char* kWords[] = {
      N_("the video"),
      N_("the HDR gain map"),
      N_("the depth map"),
      N_("the extra pictures, such as a stereo view or a preview"),
      N_("the content credentials, which are valid only for the original"),
      N_("its metadata"),
      N_("the XMP that GIMP cannot read")};
  add(message(kWords[static_cast<int>(part)]));
}

void Losses::add(const std::string& words) {
  if (std::ranges::count(list_, words) == 0) list_.push_back(words);
}

}  // namespace planish
