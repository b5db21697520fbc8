// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/inspection/tiff_reader.h"

#include <set>
#include <utility>

#include "filters/settings/messages.h"
#include "plugin/files/inspection/readers.h"
#include "plugin/files/metadata/photoshop.h"
#include "plugin/files/structure/tiff_pages.h"

namespace planish {
namespace {

using enum TiffTag;
using Role = TiffPage::Role;
using Size = std::uint64_t;

// The starts and ends of all that the directories hold or point to.
std::vector<std::pair<Size, Size>> used_ranges(const Tiff& tiff, Size length) {
  std::vector<std::pair<Size, Size>> ranges = {{0, 2 * tiff.word()}};
  std::vector<TiffDirectory> waiting = tiff.pages();
  for (std::set<Size> seen; !waiting.empty() && ranges.size() < length;) {
    const TiffDirectory directory = std::move(waiting.back());
    waiting.pop_back();
    if (!seen.insert(directory.at).second) continue;
    ranges.emplace_back(directory.at, directory.link_at + tiff.word());
    for (const TiffEntry& entry : directory.entries) {
      const Size end = entry.values_at + entry.count * entry.value_size;
      if (end > length) continue;
      ranges.emplace_back(entry.values_at, end);
      for (Size n = 0; entry.leads_to_directories() && n < entry.count; ++n) {
        std::ranges::move(tiff.chain_at(tiff.value(directory, entry.tag, n)),
                          std::back_inserter(waiting));
      }
      for (const auto& [starts, sizes] : kTiffDataTags) {
        for (Size n = 0; entry.tag == starts && n < entry.count && ranges.size() < length; ++n) {
          const Size start = tiff.value(directory, starts, n);
          ranges.emplace_back(start, start + tiff.value(directory, sizes, n));
        }
      }
    }
  }
  return ranges;
}

void read_main_page(const Tiff& tiff, const TiffPage& page, Contents& contents) {
  constexpr Size kInks = 5;
  constexpr Size kFloat = 3;
  const Size photometric = tiff.value(page.directory, kPhotometric);
  contents.width = tiff.value(page.directory, kWidth);
  contents.height = tiff.value(page.directory, kHeight);
  contents.orientation = page.orientation;
  contents.bits =
      static_cast<int>(std::clamp<Size>(tiff.value(page.directory, kBitsPerSample), 8, 64));
  contents.is_float = tiff.value(page.directory, kSampleFormat) == kFloat;
  if (photometric == kInks) {
    contents.unloaded.add(Part::kInks);
  } else if (is_among(photometric, {8, 9})) {
    contents.unloaded.add(Part::kLab);
  } else {
    contents.add_profile(page.profile);
  }
}

}  // namespace

void name_stray_bytes(std::string_view file, Losses& losses) {
  constexpr Size kRemains = 4096;
  Bytes bytes(file);
  std::vector<std::pair<Size, Size>> ranges = used_ranges(Tiff(bytes), file.size());
  ranges.emplace_back(file.size(), file.size());
  std::ranges::sort(ranges);
  Size stray = 0;
  Size at = 0;
  for (const auto& [start, end] : ranges) {
    const std::string_view gap = bytes.text(at, start - std::min(start, at));
    stray += gap.size() - std::ranges::count(gap, '\0');
    at = std::max(at, end);
  }
  if (stray > kRemains)
    losses.add(message("the {0} bytes that no tag describes", {std::to_string(stray)}));
}

void read_tiff(std::string_view file, Contents& contents) {
  Bytes bytes(file);
  const Tiff tiff(bytes);
  for (const TiffPage& page : tiff_pages(tiff)) {
    const TiffDirectory& tags = page.directory;
    if (tags.find(kDngVersion) != nullptr)
      throw Error(message("It is a camera's raw file. Develop it first."));
    if (page.role == Role::kPicture && contents.pages++ == 0) read_main_page(tiff, page, contents);
    if (page.role == Role::kPerhapsInfrared) ++contents.pages;
    if (page.role == Role::kInfrared) contents.unloaded.add(Part::kInfrared);
    if (page.role == Role::kGainMap) contents.unloaded.add(Part::kGainMap);
    if (page.role == Role::kOther && tags.find(kWidth) != nullptr)
      contents.unloaded.add(Part::kOtherPictures);
    if (tags.find(kPhotoshopLayers) != nullptr) contents.unloaded.add(Part::kLayers);
    if (tags.find(kCredentials) != nullptr) contents.unloaded.add(Part::kCredentials);
    contents.has_gain_map |= page.role == Role::kGainMap;
    name_resources(tiff.stored(tags, kPhotoshopResources), /*has_loaded_paths=*/false,
                   contents.unloaded);
  }
  if (contents.pages == 0) throw Error(message("It is empty."));
  name_stray_bytes(file, contents.unloaded);
}

}  // namespace planish
