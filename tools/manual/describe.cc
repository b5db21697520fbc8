// Prints what the catalogue declares.
//
//   describe interface    one line for each name, position, range and number that is promised
//   describe table NAME   a filter's parameters and presets, in Markdown
#include <iostream>

#include "filters/catalogue/catalogue.h"

namespace planish {
namespace {

std::string range_of(const Parameter& parameter, const char* between) {
  return to_text(parameter.range.low) + between + to_text(parameter.range.high);
}

void print_interface(const Filter& filter) {
  constexpr const char* kKinds[] = {"integer", "real", "toggle", "choice", "text"};
  std::cout << "filter " << filter.name << (filter.takes_mask ? " aux" : "") << '\n';
  int position = 0;
  for (const Parameter& parameter : filter.controls.parameters()) {
    std::cout << "parameter " << filter.name << ' ' << position++ << ' ' << parameter.name << ' '
              << kKinds[static_cast<int>(parameter.kind)]
              << " default=" << parameter.format(parameter.initial_value())
              << (parameter.is_number() ? " range=" + range_of(parameter, "..") : "") << '\n';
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

std::string accepted_values(const Parameter& parameter) {
  if (parameter.kind == Kind::kText) return "text";
  if (parameter.kind == Kind::kToggle) return "true, false";
  if (parameter.kind != Kind::kChoice) {
    return range_of(parameter, " to ") + (parameter.unit == Unit::kPixels ? " px" : "");
  }
  std::string names;
  for (const Choice& choice : parameter.choices)
    names += (names.empty() ? "" : ", ") + std::string(choice.name);
  return names;
}

std::string conditions(const Controls& controls, const Parameter& parameter) {
  std::string text;
  for (const Condition& when : parameter.when) {
    if (when.parameter == std::string_view(kPreset)) continue;
    std::string values;
    for (const int number : when.numbers) {
      values += (values.empty() ? "" : " or ") +
                controls[when.parameter].format(static_cast<double>(number));
    }
    text += (text.empty() ? "" : ", ") + std::string(when.parameter) + "=" + values;
  }
  return text;
}

void print_table(const Filter& filter) {
  std::cout << "| Name | In the dialog | Values | Default | Only with | Meaning |\n"
               "| --- | --- | --- | --- | --- | --- |\n";
  for (const Parameter& parameter : filter.controls.parameters()) {
    std::cout << "| `" << parameter.name << "` | " << (parameter.hidden ? "" : parameter.label)
              << " | " << accepted_values(parameter) << " | "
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
