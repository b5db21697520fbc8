#include "plugin/files/result_paths.h"

#include "filters/settings/messages.h"
#include "plugin/files/formats.h"
#include "plugin/files/paths.h"

namespace planish {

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
  if (const auto [first, fresh] = owners_.emplace(result, input); !fresh) {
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
