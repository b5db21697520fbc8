// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/disk/result_paths.h"

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/extensions.h"
#include "plugin/files/disk/paths.h"

namespace planish {
namespace {

// The same for two paths that would be one file. Windows' and macOS's disks usually ignore case.
std::string key_for(const std::string& path) {
#if defined(G_OS_WIN32) || defined(__APPLE__)
  if (g_utf8_validate(path.c_str(), -1, nullptr) != FALSE) {
    return take_string(g_utf8_strdown(path.c_str(), -1));
  }
#endif
  return path;
}

}  // namespace

ResultPaths::ResultPaths(const std::string& folder, std::string extension)
    : folder_(absolute(folder)), extension_(std::move(extension)) {}

bool ResultPaths::add_input(const std::string& path) {
  const std::string identity = identity_of(path);
  if (!identity.empty()) identities_.insert(identity);
  return inputs_.insert(absolute(path)).second;
}

std::string ResultPaths::claim(const std::string& input, const std::string& relative) {
  std::string result = path_in(folder_, renamed(relative));
  if (identities_.contains(identity_of(result))) {
    throw Error(message("Its result would replace an input. Choose another folder."));
  }
  if (const auto [first, fresh] = owners_.emplace(key_for(result), input); !fresh) {
    throw Error(message("Its result would have the same name as that of “{0}”.",
                        {printable(first->second)}));
  }
  return result;
}

std::string ResultPaths::renamed(const std::string& name) const {
  const std::string own = extension_of(name);
  if (extension_.empty() || own == extension_ || (is_jpeg(own) && is_jpeg(extension_)) ||
      (is_tiff(own) && is_tiff(extension_))) {
    return name;
  }
  return (own.empty() ? name : name.substr(0, name.rfind('.'))) + "." + extension_;
}

}  // namespace planish
