// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/presets.h"

#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"
#include "plugin/procedures/recipe.h"

namespace planish {
namespace {

constexpr const char* kSteps = "steps";
// Before a step that is switched off.
constexpr char kOff = '!';

std::vector<std::string> take_strings(gchar** strings) {
  const std::unique_ptr<gchar*, decltype(&g_strfreev)> owner(strings, g_strfreev);
  return {strings, strings + (strings != nullptr ? g_strv_length(strings) : 0)};
}

// A group cannot hold brackets, so they are escaped as in a URI.
std::string name_of_group(const std::string& group) {
  const std::string name = take_string(g_uri_unescape_string(group.c_str(), nullptr));
  return printable(name.empty() ? group : name);
}

class PresetFile {
 public:
  PresetFile() {
    if (g_file_test(path_.c_str(), G_FILE_TEST_EXISTS) == FALSE) return;
    const std::string text = read_file(path_);
    GError* error = nullptr;
    if (g_key_file_load_from_data(keys(), text.c_str(), text.size(), G_KEY_FILE_KEEP_COMMENTS,
                                  &error) == FALSE) {
      throw Error(message("The presets in “{0}” cannot be read: {1}",
                          {printable(path_), printable(take_message(error))}));
    }
  }

  GKeyFile* keys() const { return keys_.get(); }

  std::vector<std::string> groups() const {
    return take_strings(g_key_file_get_groups(keys(), nullptr));
  }

  // The one that it has, or would have.
  std::string group_of(const std::string& name) const {
    for (const std::string& group : groups()) {
      if (name_of_group(group) == name) return group;
    }
    return take_string(g_uri_escape_string(name.c_str(), " ", TRUE));
  }

  // The old file stays until the new one is whole.
  void write() const {
    make_folder(folder_of(path_));
    GError* error = nullptr;
    if (g_key_file_save_to_file(keys(), path_.c_str(), &error) == FALSE) {
      throw Error(message("“{0}” cannot be written: {1}", {printable(path_), take_message(error)}));
    }
  }

 private:
  std::string path_ = path_in(path_in(g_get_user_config_dir(), "planish"), "presets.ini");
  std::unique_ptr<GKeyFile, decltype(&g_key_file_unref)> keys_{g_key_file_new(), g_key_file_unref};
};

Chain parse_items(const std::vector<std::string>& items) {
  if (items.empty()) throw Error(message("It has no steps."));
  Chain chain;
  for (const std::string& item : items) {
    const bool is_on = !item.starts_with(kOff);
    for (const Step& step : parse_steps(item.substr(is_on ? 0 : 1), "")) {
      chain.push_back({step, is_on});
    }
  }
  return chain;
}

}  // namespace

Chain chain_of(const std::vector<Step>& steps) {
  Chain chain;
  for (const Step& step : steps) chain.push_back({step});
  return chain;
}

std::vector<Step> steps_of(const Chain& chain) {
  std::vector<Step> steps;
  for (const ChainItem& item : chain) {
    if (item.is_on) steps.push_back(item.step);
  }
  return steps;
}

std::vector<std::string> preset_names() {
  std::vector<std::string> names = PresetFile().groups();
  std::ranges::transform(names, names.begin(), name_of_group);
  std::ranges::sort(names, [](const std::string& one, const std::string& other) {
    return g_utf8_collate(one.c_str(), other.c_str()) < 0;
  });
  return names;
}

Chain load_preset(const std::string& name) {
  const PresetFile file;
  const std::string group = file.group_of(name);
  if (g_key_file_has_group(file.keys(), group.c_str()) == FALSE) {
    std::string names;
    for (const std::string& each : preset_names()) names += (names.empty() ? "" : ", ") + each;
    throw Error(message(names.empty() ? N_("There is no preset “{0}”, as none has been saved.")
                                      : N_("There is no preset “{0}”. The presets are: {1}."),
                        {printable(name), names}));
  }
  try {
    return parse_items(take_strings(
        g_key_file_get_string_list(file.keys(), group.c_str(), kSteps, nullptr, nullptr)));
  } catch (const Error& error) {
    throw Error(message("The preset “{0}” cannot be used. {1}", {printable(name), error.what()}));
  }
}

void save_preset(const std::string& name, const Chain& chain) {
  if (name.empty() || name != printable(name))
    throw Error(message("A preset needs a name of one line."));
  std::vector<std::string> items;
  for (const auto& [step, is_on] : chain)
    items.push_back(is_on ? step.to_string() : kOff + step.to_string());
  std::vector<const char*> pointers(items.size());
  std::ranges::transform(items, pointers.begin(),
                         [](const std::string& item) { return item.c_str(); });

  const PresetFile file;
  g_key_file_set_string_list(file.keys(), file.group_of(name).c_str(), kSteps, pointers.data(),
                             pointers.size());
  file.write();
}

void delete_preset(const std::string& name) {
  const PresetFile file;
  g_key_file_remove_group(file.keys(), file.group_of(name).c_str(), nullptr);
  file.write();
}

}  // namespace planish
