// SPDX-License-Identifier: LGPL-3.0-or-later

// Where the properties of an XMP packet stand, so that some can be changed and every other byte
// left alone. Real packets are often not well-formed XML, so nothing is checked or decoded.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace planish {

class XmpTree {
 public:
  /// An element or an attribute: XMP means the same by both.
  struct Node {
    /// The namespace's URI, and the name without its prefix.
    std::string_view space;
    std::string_view name;
    std::string_view whole;
    /// Between the tags or the quotes.
    std::string_view value;
    /// The index of the element that holds it; -1 for none.
    int parent = -1;
  };

  /// Refers to `packet`, which may be anything.
  explicit XmpTree(std::string_view packet);

  /// In the packet's order.
  const std::vector<Node>& nodes() const { return nodes_; }

  /// Changes to parts of the packet, which edited() makes. One within another is ignored.
  void replace(std::string_view part, std::string_view text);
  std::string edited() const;

 private:
  // Returns the position after the tag that starts at `at`.
  std::size_t read_start_tag(std::size_t at, std::vector<int>& open);
  void resolve_prefixes();

  std::string_view packet_;
  std::vector<Node> nodes_;
  // By where they start: the length that goes, and what comes.
  std::map<std::size_t, std::pair<std::size_t, std::string>> changes_;
};

}  // namespace planish
