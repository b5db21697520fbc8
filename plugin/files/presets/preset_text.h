// SPDX-License-Identifier: LGPL-3.0-or-later

// The text of presets.ini, which people also edit by hand. docs/dialogs.md has its format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace planish {

class PresetText {
 public:
  /// One step, or several that are switched on or off together.
  struct Item {
    std::string steps;
    bool is_on = true;
    /// From 1.
    int first_line = 0;
    int last_line = 0;
  };

  /// In UTF-8, or in UTF-16 after a byte order mark. Throws an Error that names the line, if there
  /// is text that belongs to no preset.
  explicit PresetText(std::string_view text);

  /// Each once, in the file's order.
  std::vector<std::string> names() const;
  bool has(const std::string& name) const { return !sections_of(name).empty(); }

  /// Throws an Error that names the line, rather than pass over any that might hold a step.
  std::vector<Item> items(const std::string& name) const;

  /// The text with this preset's steps replaced or added, or without the preset if there are no
  /// `items`. Comments and other presets stay as they are.
  std::string with(const std::string& name, const std::vector<Item>& items) const;

 private:
  struct Section {
    std::string name;
    // Indices of lines: its heading, and the next one's.
    std::size_t start;
    std::size_t end;
  };

  std::vector<Section> sections_of(const std::string& name) const;

  // With their ends.
  std::vector<std::string> lines_;
  std::vector<Section> sections_;
};

/// `problem`, after the numbers of its lines.
std::string in_lines(int first, int last, const std::string& problem);

}  // namespace planish
