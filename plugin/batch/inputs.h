// SPDX-License-Identifier: LGPL-3.0-or-later

// Which files a batch takes.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plugin/batch/options.h"
#include "plugin/files/reports/report.h"

namespace planish {

struct InputFile {
  std::string path;
  /// Where it lies below the folder that was named, with its own name.
  std::string relative;
};

struct Listing {
  /// In order of name, a folder's own before its subfolders'.
  std::vector<InputFile> files;
  /// The pictures and subfolders that these options do not reach.
  std::vector<FileReport> left_out;
  /// The files in the folders whose names are not those of pictures.
  int others = 0;
};

/// Why no file with this extension can be taken; mostly empty.
std::string reason_to_refuse(std::string_view extension, const BatchOptions& options);

/// The lines of `text`, unless it is itself the name of something.
std::vector<std::string> split_inputs(const std::string& text);

/// What `input` stands for: a file itself, the pictures in a folder, or the files whose names match
/// a pattern with * and ?, in upper or lower case. Hidden files are passed over, and so is a
/// subfolder that is the `output` folder. Throws an Error if there is no file to take.
/// `check` is called for each name, and may throw Cancelled to end the search.
Listing list_inputs(
    const std::string& input, const std::string& output, const BatchOptions& options,
    const std::function<void()>& check = [] {});

}  // namespace planish
