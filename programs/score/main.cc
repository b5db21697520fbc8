// SPDX-License-Identifier: LGPL-3.0-or-later

// planish-score: how well a filter restores pictures whose truth is known.
#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <iostream>

#include "filters/catalogue/catalogue.h"
#include "planish_version.h"
#include "plugin/common/translation.h"
#include "plugin/gegl/operation.h"
#include "programs/score/commands.h"

namespace planish::score {
namespace {

std::string help() {
  std::string text;
  for (const Command& command : commands()) {
    text += std::string("planish-score ") + command.name + ' ' + std::string(command.usage) +
            "\n    " + translate(command.summary) + '\n';
  }
  return text + '\n' +
         message("A CHAIN of GEGL operations filters each image first. For example: {0}",
                 {"planish:denoise strength=1.2"}) +
         '\n';
}

const Command& find_command(const std::string& name) {
  for (const Command& command : commands()) {
    if (command.name == name) return command;
  }
  throw Error(message("There is no command “{0}”. Try planish-score --help.", {name}));
}

Request parse(const Command& command, std::span<const std::string> words) {
  const std::string usage = message("Usage: planish-score {0} {1}", {command.name, command.usage});
  const auto divider = std::find(words.begin(), words.end(), "--");
  std::vector<std::string> operands;
  const auto shows = [&](const std::string& text) {
    return command.usage.find(text) != std::string_view::npos;
  };
  const Controls controls = option_binding().controls();
  Settings options(controls);
  for (const std::string& word : std::span(words.begin(), divider)) {
    if (!word.starts_with("--")) {
      operands.push_back(word);
      continue;
    }
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals).substr(2);
    if (!controls.has(name) || !shows("[--" + name)) {
      throw Error(message("There is no option “{0}”.", {word}) + '\n' + usage);
    }
    const Parameter& option = controls[name];
    const char* implied = option.kind == Kind::kToggle ? "true" : "";
    options.set(name,
                option.parse(equals == std::string::npos ? implied : word.substr(equals + 1)));
  }
  const bool has_chain = divider != words.end();
  if (operands.size() < command.fewest_operands || operands.size() > command.most_operands ||
      (has_chain && !shows("CHAIN"))) {
    throw Error(usage);
  }
  return {operands, option_binding().read(options),
          Chain({has_chain ? divider + 1 : divider, words.end()})};
}

// gegl_exit() is never called: all that it would add is a complaint about the buffers that GEGL's
// own operations leak. Without a swap file, nothing is left behind.
void start_gegl() {
  // GEGL hides its GPL operations unless asked, and must be asked before it starts.
  g_object_set(gegl_config(), "application-license", "GPL3", "swap", "RAM", nullptr);
  gegl_init(nullptr, nullptr);
  // Where the module is installed, it has registered these already.
  for (const Filter* filter : catalogue()) register_operation(*filter);
}

std::string run(std::span<const std::string> words) {
  if (words.empty()) throw Error(message("A command is needed.") + "\n\n" + help());
  if (words[0] == "--version") return "planish-score " PLANISH_VERSION "\n";
  if (words[0] == "-h" || std::count(words.begin(), words.end(), "--help") > 0) return help();
  const Command& command = find_command(words[0]);
  start_gegl();
  return command.run(parse(command, words.subspan(1)));
}

}  // namespace
}  // namespace planish::score

int main(int argc, char** argv) {
  try {
    std::setlocale(LC_ALL, "");
    planish::start_translation();
    std::cout << planish::score::run(std::vector<std::string>(argv + 1, argv + argc)) << std::flush;
    if (!std::cout) throw planish::Error(planish::message("Cannot write the results."));
    return EXIT_SUCCESS;
  } catch (...) {
    std::cerr << "planish-score: " << planish::describe_current_exception() << '\n';
    return EXIT_FAILURE;
  }
}
