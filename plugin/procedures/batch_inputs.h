#pragma once

#include <string>
#include <vector>

namespace planish {

/// The files that `input` stands for, in order of name: a file itself, the images in a folder, or
/// the files whose names match a pattern with * and ?, in upper or lower case. Throws an Error if
/// there are none.
std::vector<std::string> list_inputs(const std::string& input);

/// Lower case and without the dot; empty if the name has none.
std::string extension_of(const std::string& path);

/// A path as it can be shown on one line, whatever bytes it holds.
std::string printable(const std::string& path);

}  // namespace planish
