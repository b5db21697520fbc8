// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/structure/tiff_pages.h"

#include <set>

namespace planish {
namespace {

using enum TiffTag;
using Role = TiffPage::Role;

// The bits of kSubfileType.
constexpr std::uint64_t kReduced = 1;
constexpr std::uint64_t kPageOfDocument = 2;

class PageFinder {
 public:
  explicit PageFinder(const Tiff& tiff) : tiff_(tiff) {
    collect(tiff.pages(), {}, 0);
    std::uint64_t largest = 0;
    for (const TiffPage& page : pages) largest = std::max(largest, pixels(page));
    for (TiffPage& page : pages) page.role = role_of(page, largest);
    find_infrared();
  }

  std::vector<TiffPage> pages;

 private:
  std::uint64_t value(const TiffPage& page, TiffTag tag) const {
    return tiff_.value(page.directory, tag);
  }

  std::uint64_t pixels(const TiffPage& page) const {
    return product(value(page, kWidth), value(page, kHeight));
  }

  void collect(const std::vector<TiffDirectory>& chain, const TiffPage& parent, int depth) {
    constexpr int kDeepest = 8;
    for (const TiffDirectory& directory : chain) {
      if (depth > kDeepest || !seen_.insert(directory.at).second) return;
      TiffPage page = {directory, Role::kPicture, parent.profile, parent.orientation};
      if (directory.find(kProfile) != nullptr) page.profile = tiff_.stored(directory, kProfile);
      if (directory.find(kOrientation) != nullptr) {
        page.orientation = {static_cast<int>(value(page, kOrientation) % 256)};
      }
      pages.push_back(page);
      for (int n = 0; tiff_.value(directory, kSubdirectories, n) != 0; ++n) {
        const std::uint64_t at = tiff_.value(directory, kSubdirectories, n);
        if (!seen_.contains(at)) collect(tiff_.chain_at(at), page, depth + 1);
      }
    }
  }

  Role role_of(const TiffPage& page, std::uint64_t largest) const {
    constexpr std::uint64_t kMask = 4;
    constexpr std::uint64_t kGainMap = 52553;
    const std::uint64_t kind = value(page, kSubfileType);
    if (value(page, kPhotometric) == kGainMap) return Role::kGainMap;
    if (pixels(page) == 0 || value(page, kPhotometric) == kMask ||
        kind > (kReduced | kPageOfDocument)) {
      return Role::kOther;
    }
    return (kind & kReduced) != 0 && pixels(page) < largest ? Role::kSmallCopy : Role::kPicture;
  }

  // No tag says so. SilverFast writes the picture, a thumbnail, and a grey page of the picture's
  // size and depth.
  void find_infrared() {
    std::vector<TiffPage*> pictures;
    for (TiffPage& page : pages) {
      if (page.role == Role::kPicture) pictures.push_back(&page);
    }
    if (pictures.size() != 2) return;
    const TiffPage& first = *pictures[0];
    TiffPage& second = *pictures[1];
    for (const TiffTag tag : {kWidth, kHeight, kBitsPerSample}) {
      if (value(first, tag) != value(second, tag)) return;
    }
    if (value(second, kSamplesPerPixel) > 1 || value(second, kPhotometric) > 1 ||
        value(second, kBitsPerSample) < 8 || (value(second, kSubfileType) & kPageOfDocument) != 0 ||
        second.directory.find(kPageNumber) != nullptr) {
      return;
    }
    const bool has_thumbnail_between = (&second - 1)->role == Role::kSmallCopy;
    const bool is_colour = value(first, kSamplesPerPixel) >= 3;
    if (!has_thumbnail_between && !is_colour) return;
    const bool is_sure =
        value(first, kBitsPerSample) > 8 && (&second + 1 == pages.data() + pages.size());
    second.role = is_sure ? Role::kInfrared : Role::kPerhapsInfrared;
  }

  const Tiff& tiff_;
  std::set<std::uint64_t> seen_;
};

}  // namespace

std::vector<TiffPage> tiff_pages(const Tiff& tiff) {
  return PageFinder(tiff).pages;
}

}  // namespace planish
