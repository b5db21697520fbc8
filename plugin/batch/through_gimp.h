// From one file to another through GIMP's loaders and exporters. Only on the main thread.
#pragma once

#include "plugin/batch/metadata.h"
#include "plugin/batch/options.h"
#include "plugin/procedures/drawable.h"

namespace planish {

/// Calls `use` with what a file shows, as one layer, which goes afterwards. Throws Error.
void with_picture_of(const std::string& path, const std::function<void(DrawableRef)>& use);

/// Filters every layer of `input`, which has these `tags`, and writes `result` in the format of its
/// extension. Throws Error.
void convert_through_gimp(const std::string& input, const FileTags& tags,
                          const std::vector<Step>& steps, int quality, const std::string& result,
                          const Progress& progress);

}  // namespace planish
