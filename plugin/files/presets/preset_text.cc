// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/presets/preset_text.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "filters/catalogue/catalogue.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/disk/paths.h"

namespace planish {
namespace {

using Item = PresetText::Item;

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr char kOff = '!';

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::string as_utf8(std::string_view text) {
  if (!text.starts_with("\xFF\xFE") && !text.starts_with("\xFE\xFF")) return std::string(text);
  const int low = text.starts_with('\xFF') ? 0 : 1;
  std::vector<gunichar2> units;
  for (std::size_t at = 0; at + 1 < text.size(); at += 2) {
    units.push_back(static_cast<guchar>(text[at + low]) | static_cast<guchar>(text[at + 1 - low])
                                                              << 8);
  }
  glong read = 0;
  std::string result =
      take_string(g_utf16_to_utf8(units.data(), std::ssize(units), &read, nullptr, nullptr));
  if (result.empty() || 2 * read != std::ssize(text)) throw Error(message("It is not text."));
  return result;
}

// Without what editors and web pages put in unseen.
std::string plain(std::string line) {
  for (const std::string_view unseen : {kByteOrderMark, {"\xC2\xA0"}, {"\xE2\x80\x8B"}}) {
    for (std::size_t at = 0; (at = line.find(unseen, at)) != std::string::npos;)
      line.replace(at, unseen.size(), 1, ' ');
  }
  return std::string(trimmed(line));
}

bool is_comment(std::string_view line) {
  return line.empty() || line.starts_with('#') || line.starts_with(';');
}

// A heading cannot hold brackets, so they are escaped as in a URI.
std::optional<std::string> name_in(std::string_view line) {
  const std::string bare = plain(std::string(line));
  const std::size_t end = bare.find(']');
  if (!bare.starts_with('[') || end == std::string::npos ||
      !is_comment(trimmed(bare.substr(end + 1))))
    return {};
  const std::size_t start = line.find('[') + 1;
  const std::string escaped(line.substr(start, line.find(']') - start));
  const std::string name = take_string(g_uri_unescape_string(escaped.c_str(), nullptr));
  return printable(name.empty() ? escaped : name);
}

// What follows "steps=", if the line starts so.
std::optional<std::string_view> list_in(std::string_view line) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos ||
      canonical_name(trimmed(line.substr(0, equals))) != "steps")
    return {};
  return line.substr(equals + 1);
}

// Without a comment or a backslash at its end, and without blanks around an equals sign.
std::string tidied(std::string_view line) {
  std::string result;
  for (const char letter : line) {
    const bool is_blank = kBlanks.find(letter) != std::string_view::npos;
    if (letter == '#' && (result.empty() || result.ends_with(' ') || result.ends_with(';'))) break;
    if (letter == '=') result.resize(result.find_last_not_of(' ') + 1);
    if (!is_blank || !result.ends_with('=')) result += is_blank ? ' ' : letter;
  }
  result = trimmed(result);
  if (result.ends_with('\\')) result.pop_back();
  return result;
}

std::string_view first_word(std::string_view text) {
  text = trimmed(text);
  return text.substr(0, text.find_first_of(" ;"));
}

bool starts_with_step(std::string_view text) {
  const std::string word = canonical_name(first_word(text));
  return word.starts_with(kOff) || std::ranges::any_of(catalogue(), [&](const Filter* filter) {
           return word == filter->name;
         });
}

class ListReader {
 public:
  void read(const std::string& line, int number) {
    const std::optional<std::string_view> list = list_in(line);
    if (line.starts_with(';') && is_open_ && starts_with_step(line.substr(1))) {
      throw Error(
          in_lines(number, number,
                   message("It is unclear whether this is a step or a comment. Put the semicolon "
                           "at the end of the line before, or start a comment with #.")));
    }
    if (!list && is_comment(line)) return;
    if (list.has_value() == has_started_) {
      throw Error(
          in_lines(number, number,
                   message("A preset has one line that starts with “steps=”, after its name.")));
    }
    has_started_ = true;
    const std::string text = tidied(list.value_or(line));
    // A line that starts with a setting goes on with the step before, and any other starts a step.
    is_open_ = is_open_ && first_word(text).find('=') != std::string_view::npos;
    for (std::size_t at = 0; at <= text.size();) {
      const std::size_t end = std::min(text.find(';', at), text.size());
      add(trimmed(std::string_view(text).substr(at, end - at)), number);
      if (end < text.size()) is_open_ = false;
      at = end + 1;
    }
  }

  std::vector<Item> items;

 private:
  void add(std::string_view words, int number) {
    if (words.empty()) return;
    if (!std::exchange(is_open_, true)) {
      items.push_back({.is_on = !words.starts_with(kOff), .first_line = number});
      if (!items.back().is_on) words = trimmed(words.substr(1));
    }
    items.back().steps.append(items.back().steps.empty() ? "" : " ").append(words);
    items.back().last_line = number;
  }

  bool has_started_ = false;
  // No semicolon has ended the last item.
  bool is_open_ = false;
};

}  // namespace

std::string in_lines(int first, int last, const std::string& problem) {
  return first == last ? message("Line {0}: {1}", {std::to_string(first), problem})
                       : message("Lines {0} to {1}: {2}",
                                 {std::to_string(first), std::to_string(last), problem});
}

PresetText::PresetText(std::string_view text) {
  const std::string all = as_utf8(text);
  if (all.find('\0') != std::string::npos) throw Error(message("It is not text."));
  for (std::size_t at = 0; at < all.size(); at += lines_.back().size()) {
    const std::size_t end = std::min(all.find_first_of("\r\n", at), all.size());
    const std::string& line =
        lines_.emplace_back(all, at, end - at + (all.compare(end, 2, "\r\n") == 0 ? 2 : 1));
    if (const std::optional<std::string> name = name_in(line))
      sections_.push_back({*name, lines_.size() - 1});
    if (!sections_.empty()) {
      sections_.back().end = lines_.size();
    } else if (!is_comment(plain(line))) {
      const int number = static_cast<int>(lines_.size());
      throw Error(
          in_lines(number, number, message("A preset starts with its name in square brackets.")));
    }
  }
}

std::vector<std::string> PresetText::names() const {
  std::vector<std::string> names;
  std::set<std::string_view> seen;
  for (const Section& section : sections_) {
    if (seen.insert(section.name).second) names.push_back(section.name);
  }
  return names;
}

// Blanks around a name count only where they tell two presets apart.
std::vector<PresetText::Section> PresetText::sections_of(const std::string& name) const {
  const bool is_exact = std::ranges::count(sections_, name, &Section::name) > 0;
  std::vector<Section> found;
  std::ranges::copy_if(sections_, std::back_inserter(found), [&](const Section& section) {
    return (is_exact ? section.name : trimmed(section.name)) == name;
  });
  return found;
}

std::vector<Item> PresetText::items(const std::string& name) const {
  const std::vector<Section> sections = sections_of(name);
  if (sections.size() > 1) {
    const int number = static_cast<int>(sections[1].start) + 1;
    throw Error(in_lines(number, number, message("Another preset has the same name.")));
  }
  ListReader reader;
  for (std::size_t n = sections.at(0).start + 1; n < sections[0].end; ++n) {
    reader.read(plain(lines_[n]), static_cast<int>(n) + 1);
  }
  if (!reader.items.empty()) return reader.items;
  const int number = static_cast<int>(sections[0].start) + 1;
  throw Error(in_lines(number, number, message("It has no steps.")));
}

std::string PresetText::with(const std::string& name, const std::vector<Item>& items) const {
  const std::string end = !lines_.empty() && lines_[0].ends_with("\r\n") ? "\r\n" : "\n";
  std::string preset;
  for (const Item& item : items)
    preset.append(item.is_on ? 0 : 1, kOff).append(item.steps).append(";");
  if (!items.empty()) {
    preset = '[' + take_string(g_uri_escape_string(name.c_str(), " ", TRUE)) + ']' + end +
             "steps=" + preset + end;
  }
  std::vector<std::string> lines = lines_;
  for (const Section& section : sections_of(name)) {
    // What starts with a bracket may be another preset, whose heading was mistyped.
    for (std::size_t n = section.start + 1; n < section.end && !plain(lines[n]).starts_with('[');
         ++n) {
      if (!is_comment(plain(lines[n]))) lines[n].clear();
    }
    lines[section.start] = std::exchange(preset, "");
  }
  std::string text;
  for (const std::string& line : lines) text += line;
  if (!preset.empty() && !text.empty()) text += text.ends_with('\n') ? end : end + end;
  return text + preset;
}

}  // namespace planish
