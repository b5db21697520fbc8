// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/reports/losses.h"

#include <algorithm>

#include "filters/settings/messages.h"
#include "plugin/files/disk/paths.h"

namespace planish {

void Losses::add(Part part) {
  constexpr const char* kWords[] = {
      N_("the video"),
      N_("the HDR gain map"),
      N_("the depth map"),
      N_("the extra pictures, such as a stereo view or a preview"),
      N_("the content credentials, which are valid only for the original"),
      N_("its metadata"),
      N_("the XMP that GIMP cannot read"),
      N_("the separate layers"),
      N_("the extra channels"),
      N_("the infrared page"),
      N_("the paths"),
      N_("the guides"),
      N_("the colour profile"),
      N_("its inks, now plain colours"),
      N_("its Lab colours, now RGB")};
  add(message(kWords[static_cast<int>(part)]));
}

void Losses::add(const std::string& words) {
  constexpr std::size_t kMost = 100;
  if (list_.size() > kMost || std::ranges::count(list_, words) > 0) return;
  list_.push_back(list_.size() < kMost ? words : "…");
}

void Losses::add(const Losses& others) {
  for (const std::string& words : others.list_) add(words);
}

void Losses::add_unknown(std::string_view name) {
  constexpr std::size_t kLongest = 80;
  add(message("the part “{0}”", {printable(std::string(name.substr(0, kLongest)))}));
}

void Losses::add_trailer(std::string_view trailer) {
  if (trailer.find_first_not_of(std::string_view("\0\xFF\r\n", 4)) == std::string_view::npos)
    return;
  add(message("the {0} bytes that follow the picture", {std::to_string(trailer.size())}));
}

void refuse_frames() {
  throw Error(message("It has several pages or frames, which its result would not keep."));
}

}  // namespace planish
