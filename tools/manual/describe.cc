// SPDX-License-Identifier: LGPL-3.0-or-later

// Prints what the catalogue declares.
//
//   describe interface    one line for each name, position, range and number that is promised
//   describe table NAME   a filter's parameters and presets, in Markdown
#include <iostream>

#include "filters/catalogue/catalogue.h"
#include "filters/settings/reference.h"

namespace planish {
namespace {

void print_interface(const Filter& filter) {
  constexpr const char* kKinds[] = {"integer", "real", "toggle", "choice", "text"};
  std::cout << "filter " << filter.name << (filter.takes_mask ? " aux" : "") << '\n';
  int position = 0;
  for (const Parameter& parameter : filter.controls.parameters()) {
    std::cout << "parameter " << filter.name << ' ' << position++ << ' ' << parameter.name << ' '
              << kKinds[static_cast<int>(parameter.kind)]
              << " default=" << parameter.format(parameter.initial_value())
              << (parameter.is_number() ? " range=" + to_text(parameter.range.low) + ".." +
                                              to_text(parameter.range.high)
                                        : "")
              << '\n';
    int number = 0;
    for (const Choice& choice : parameter.choices) {
      std::cout << "choice " << filter.name << ' ' << parameter.name << ' ' << number++ << ' '
                << choice.name << '\n';
    }
  }
  for (const Preset& preset : filter.controls.presets()) {
    std::cout << "preset " << filter.name << ' ' << preset.name << ' ' << preset.values << '\n';
  }
  if (filter.measurer != nullptr) {
    std::cout << "measurement " << filter.name << ' ' << filter.measurer->kind << ' '
              << filter.measurer->count << '\n';
  }
}

void print_table(const Filter& filter) {
  std::cout << "| Name | In the dialog | Values | Default | Only with | Meaning |\n"
               "| --- | --- | --- | --- | --- | --- |\n";
  for (const Parameter& parameter : filter.controls.parameters()) {
    std::cout << "| `" << parameter.name << "` | " << (parameter.hidden ? "" : parameter.label)
              << " | " << accepted_values(parameter)
              << (parameter.unit == Unit::kPixels ? " px" : "") << " | "
              << parameter.format(parameter.initial_value()) << " | "
              << conditions(filter.controls, parameter) << " | " << parameter.tooltip << " |\n";
  }
  if (filter.controls.presets().empty()) return;
  std::cout << "\n| `preset` | In the dialog | Sets |\n| --- | --- | --- |\n";
  for (const Preset& preset : filter.controls.presets()) {
    std::cout << "| `" << preset.name << "` | " << preset.label << " | `" << preset.values
              << "` |\n";
  }
}

}  // namespace
}  // namespace planish

int main(int argc, char** argv) try {
  const std::vector<std::string_view> words(argv + 1, argv + argc);
  if (words.size() == 1 && words[0] == "interface") {
    for (const planish::Filter* filter : planish::catalogue()) planish::print_interface(*filter);
  } else if (words.size() == 2 && words[0] == "table") {
    planish::print_table(planish::find_filter(words[1]));
  } else {
    throw planish::Error("Usage: describe interface | describe table NAME");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
