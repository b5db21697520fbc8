// From one JPEG file to another without GIMP, whose loader and exporter, and the traffic with them,
// take several times as long as denoising. It may run on any thread.
#pragma once

#include <optional>

#include "plugin/batch/metadata.h"
#include "plugin/batch/options.h"
#include "plugin/procedures/drawable.h"

namespace planish {

class DirectJpeg {
 public:
  /// Empty if `file` is not an 8-bit grey or RGB JPEG that `steps` leave opaque.
  static std::optional<DirectJpeg> recognise(std::string_view file, const std::vector<Step>& steps);

  /// About the most that convert() holds at once, with what the hungriest filters keep.
  std::uint64_t bytes_needed() const;

  /// Writes the filtered picture upright, with the file's metadata. `file` and `tags` are the
  /// recognised one's. The pixels are those that the procedures give. Throws Error.
  void convert(std::string_view file, const FileTags& tags, const std::vector<Step>& steps,
               int quality, const std::string& result, const Progress& progress) const;

 private:
  DirectJpeg(int width, int height, const Babl* format)
      : width_(width), height_(height), format_(format) {}

  int width_;
  int height_;
  const Babl* format_;
};

}  // namespace planish
