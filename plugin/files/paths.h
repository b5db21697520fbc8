// File names, and files as bytes.
#pragma once

#include <string>
#include <string_view>

namespace planish {

std::string path_in(const std::string& folder, const std::string& name);
std::string folder_of(const std::string& path);
std::string file_name_of(const std::string& path);

/// GIMP's working folder need not be ours, and it would take a name such as "a:b.png" for a URI.
std::string absolute(const std::string& path);

/// Lower case and without the dot; empty if the name has none.
std::string extension_of(const std::string& path);

/// The same for every name and link by which a file is known; empty if there is no such file.
std::string identity_of(const std::string& path);

/// A path as it can be shown on one line, whatever bytes it holds.
std::string printable(const std::string& path);

/// These throw Error.
std::string read_file(const std::string& path);
void write_file(const std::string& path, std::string_view bytes);
void make_folder(const std::string& path);

/// A result under a hidden name beside its own, which so never holds half a file. The hidden name
/// follows from the input's, so that resuming replaces what an interrupted run left behind.
class PartialFile {
 public:
  PartialFile(const std::string& input, const std::string& result);
  ~PartialFile();
  PartialFile(const PartialFile&) = delete;
  PartialFile& operator=(const PartialFile&) = delete;

  const std::string& path() const { return path_; }

  /// These throw Error.
  void copy_dates_of(const std::string& original) const;
  void publish() const;

 private:
  std::string result_;
  std::string path_;
};

}  // namespace planish
