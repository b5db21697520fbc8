// SPDX-License-Identifier: LGPL-3.0-or-later

// From one JPEG file to another without GIMP, whose loader and exporter, and the traffic with them,
// take several times as long as denoising. It may run on any thread.
#pragma once

#include <optional>

#include "plugin/batch/conversion.h"
#include "plugin/files/disk/partial_file.h"

namespace planish {

class DirectJpeg {
 public:
  /// Empty unless the file is a grey or RGB JPEG that the steps leave opaque.
  static std::optional<DirectJpeg> recognise(const Conversion& conversion);

  /// About the most that convert() holds at once, with what the hungriest filters keep.
  std::uint64_t bytes_needed() const { return bytes_needed_; }

  /// Writes the filtered picture upright, with the file's metadata. `conversion` is the recognised
  /// one. The pixels are those that the procedures give. Throws Error.
  void convert(Conversion& conversion, const PartialFile& result, const Progress& progress) const;

 private:
  DirectJpeg(const Babl* format, std::uint64_t bytes_needed)
      : format_(format), bytes_needed_(bytes_needed) {}

  const Babl* format_;
  std::uint64_t bytes_needed_;
};

}  // namespace planish
