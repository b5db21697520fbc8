// SPDX-License-Identifier: LGPL-3.0-or-later

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace planish {

enum class Part {
  kVideo,
  kGainMap,
  kDepthMap,
  kOtherPictures,
  kCredentials,
  kMetadata,
  kXmp,
  kLayers,
  kChannels,
  kInfrared,
  kPaths,
  kGuides,
  kProfile,
  kInks,
  kLab,
};

/// What a file has and its result has not, in words that follow "without".
class Losses {
 public:
  void add(Part part);

  /// Each is kept once. A file with hundreds of them gets the first, and an ellipsis.
  void add(const std::string& words);
  void add(const Losses& others);

  /// A chunk, box or attribute that we know only by its name.
  void add_unknown(std::string_view name);

  /// What follows the end of a picture, unless that is padding.
  void add_trailer(std::string_view trailer);

  const std::vector<std::string>& list() const { return list_; }

 private:
  std::vector<std::string> list_;
};

/// For any file with more pictures than its result can have.
[[noreturn]] void refuse_frames();

}  // namespace planish
