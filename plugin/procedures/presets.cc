// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/presets.h"

#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"
#include "plugin/files/presets/preset_text.h"
#include "plugin/procedures/recipe.h"

namespace planish {
namespace {

std::string presets_path() {
  return path_in(path_in(g_get_user_config_dir(), "planish"), "presets.ini");
}

PresetText read_presets() {
  const std::string path = presets_path();
  const std::string text =
      g_file_test(path.c_str(), G_FILE_TEST_EXISTS) != FALSE ? read_file(path) : "";
  try {
    return PresetText(text);
  } catch (const Error& error) {
    throw Error(
        message("The presets in “{0}” cannot be read: {1}", {printable(path), error.what()}));
  }
}

// The old file stays until the new one is whole.
void write_presets(const std::string& text) {
  const std::string path = presets_path();
  make_folder(folder_of(path));
  GError* error = nullptr;
  if (g_file_set_contents(path.c_str(), text.data(), std::ssize(text), &error) == FALSE) {
    throw Error(message("“{0}” cannot be written: {1}", {printable(path), take_message(error)}));
  }
}

Chain parse_items(const std::vector<PresetText::Item>& items) {
  Chain chain;
  for (const PresetText::Item& item : items) {
    try {
      for (const Step& step : parse_steps(item.steps, "")) chain.push_back({step, item.is_on});
    } catch (const Error& error) {
      throw Error(in_lines(item.first_line, item.last_line, error.what()));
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
  std::vector<std::string> names = read_presets().names();
  std::ranges::sort(names, [](const std::string& one, const std::string& other) {
    return g_utf8_collate(one.c_str(), other.c_str()) < 0;
  });
  return names;
}

Chain load_preset(const std::string& name) {
  const PresetText presets = read_presets();
  if (!presets.has(name)) {
    std::string names;
    for (const std::string& each : preset_names()) names += (names.empty() ? "" : ", ") + each;
    throw Error(message(names.empty() ? N_("There is no preset “{0}”, as none has been saved.")
                                      : N_("There is no preset “{0}”. The presets are: {1}."),
                        {printable(name), names}));
  }
  try {
    return parse_items(presets.items(name));
  } catch (const Error& error) {
    throw Error(message("The preset “{0}” cannot be used. {1}", {printable(name), error.what()}));
  }
}

void save_preset(const std::string& name, const Chain& chain) {
  if (name.empty() || name != printable(name))
    throw Error(message("A preset needs a name of one line."));
  if (chain.empty()) throw Error(message("It has no steps."));
  std::vector<PresetText::Item> items;
  for (const auto& [step, is_on] : chain) items.push_back({step.to_string(), is_on});
  write_presets(read_presets().with(name, items));
}

void delete_preset(const std::string& name) {
  write_presets(read_presets().with(name, {}));
}

}  // namespace planish
