// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/batch/inputs.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"

namespace planish {
namespace {

std::string folded(const std::string& name) {
  return take_string(g_utf8_casefold(printable(name).c_str(), -1));
}

class Walk {
 public:
  // An empty `pattern` stands for all pictures.
  Walk(const BatchOptions& options, const std::string& output, std::string pattern,
       const std::function<void()>& check)
      : options_(options),
        check_(check),
        pattern_(std::move(pattern)),
        seen_({identity_of(output)}) {}

  void visit(const std::string& folder, const std::string& relative) {
    seen_.insert(identity_of(folder));
    std::vector<InputFile> subfolders;
    for (const std::string& name : names_in(folder)) {
      check_();
      // Hidden files include the unfinished results of a batch.
      if (name.starts_with('.')) continue;
      const InputFile entry = {path_in(folder, name), path_in(relative, name)};
      if (is_folder(entry.path)) {
        subfolders.push_back(entry);
      } else {
        consider(entry);
      }
    }
    for (const InputFile& subfolder : subfolders) enter(subfolder);
  }

  Listing listing;

 private:
  void leave_out(const std::string& path, const std::string& reason) {
    listing.left_out.push_back(
        {.status = FileReport::Status::kSkipped, .input = path, .detail = reason});
  }

  void consider(const InputFile& file) {
    const std::string extension = extension_of(file.path);
    const std::string name = folded(file_name_of(file.path));
    if (!pattern_.empty() && g_pattern_match_simple(pattern_.c_str(), name.c_str()) == FALSE)
      return;
    if (const std::string reason = reason_to_refuse(extension, options_); !reason.empty()) {
      return leave_out(file.path, reason);
    }
    if (pattern_.empty() && is_read_only(extension) && options_.extension.empty()) {
      return leave_out(
          file.path,
          message("The result cannot be saved in this file's format. Choose another format."));
    }
    if (pattern_.empty() && !is_writable(extension) && !is_read_only(extension)) {
      ++listing.others;
      return;
    }
    listing.files.push_back(file);
  }

  void enter(const InputFile& subfolder) {
    // A link may lead back up.
    if (seen_.contains(identity_of(subfolder.path))) return;
    if (!options_.subfolders) {
      if (pattern_.empty()) leave_out(subfolder.path, message("Subfolders are not included."));
      return;
    }
    try {
      visit(subfolder.path, subfolder.relative);
    } catch (const Error& error) {
      leave_out(subfolder.path, error.what());
    }
  }

  const BatchOptions& options_;
  const std::function<void()>& check_;
  std::string pattern_;
  std::set<std::string> seen_;
};

}  // namespace

std::string reason_to_refuse(std::string_view extension, const BatchOptions& options) {
  if (is_camera_raw(extension)) return message("It is a camera's raw file. Develop it first.");
  if (extension == "mpo" && options.extension.empty()) {
    return message("It is an MPO file of several pictures. Choose a format, to filter the first.");
  }
  return "";
}

std::vector<std::string> split_inputs(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    if (!line.empty()) lines.push_back(line);
  }
  const bool is_one = lines.size() < 2 || g_file_test(text.c_str(), G_FILE_TEST_EXISTS) != FALSE;
  return is_one ? std::vector{text} : lines;
}

Listing list_inputs(const std::string& input, const std::string& output,
                    const BatchOptions& options, const std::function<void()>& check) {
  if (is_file(input)) {
    return {.files = {{input, file_name_of(input)}}};
  }
  const std::string pattern = is_folder(input) ? "" : folded(file_name_of(input));
  if (!is_folder(input) && pattern.find_first_of("*?") == std::string::npos) {
    throw Error(message("There is no file or folder “{0}”.", {printable(input)}));
  }
  Walk walk(options, output, pattern, check);
  walk.visit(pattern.empty() ? input : folder_of(input), "");
  const Listing& listing = walk.listing;
  if (listing.files.empty()) {
    throw Error(message("No images were found in “{0}”.", {printable(input)}) +
                (listing.left_out.empty() ? "" : " " + listing.left_out.front().text()));
  }
  return listing;
}

}  // namespace planish
