// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/xmp_tree.h"

#include <algorithm>

namespace planish {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::string_view kEndsOfName = " \t\r\n=/>";

// The packet's size, if there is none.
std::size_t after(std::string_view packet, std::string_view marker, std::size_t at) {
  const std::size_t found = packet.find(marker, at);
  return found == std::string_view::npos ? packet.size() : found + marker.size();
}

}  // namespace

XmpTree::XmpTree(std::string_view packet) : packet_(packet) {
  const auto up_to = [&](std::string_view part, std::size_t end) {
    return packet.substr(0, end).substr(part.data() - packet.data());
  };
  std::vector<int> open;
  for (std::size_t at = packet.find('<'); at < packet.size(); at = packet.find('<', at)) {
    const std::string_view rest = packet.substr(at);
    if (rest.starts_with("<!--")) {
      at = after(packet, "-->", at);
    } else if (rest.starts_with("<![CDATA[")) {
      at = after(packet, "]]>", at);
    } else if (rest.starts_with("</")) {
      const std::size_t end = after(packet, ">", at);
      // An end tag that fits nothing is taken for text.
      if (!open.empty() && rest.substr(2).starts_with(nodes_[open.back()].name)) {
        Node& element = nodes_[open.back()];
        element.value = up_to(element.value, at);
        element.whole = up_to(element.whole, end);
        open.pop_back();
      }
      at = end;
    } else {
      at = read_start_tag(at, open);
    }
  }
  // Where these end is not known, so they must never be changed.
  for (const int unclosed : open) nodes_[unclosed].name = {};
  resolve_prefixes();
}

std::size_t XmpTree::read_start_tag(std::size_t at, std::vector<int>& open) {
  const auto skip_blanks = [&](std::size_t from) {
    return std::min(packet_.find_first_not_of(kBlanks, from), packet_.size());
  };
  const auto name_at = [&](std::size_t from) {
    return packet_.substr(from, packet_.find_first_of(kEndsOfName, from) - from);
  };
  const std::size_t start = at;
  const std::string_view name = name_at(at + 1);
  at += 1 + name.size();
  // Every element of XMP has a prefix. Anything else is an instruction, or stray text.
  if (name.find(':') == std::string_view::npos) return at;

  const int element = static_cast<int>(nodes_.size());
  nodes_.push_back({.name = name, .parent = open.empty() ? -1 : open.back()});
  while (true) {
    const std::size_t first = skip_blanks(at);
    const std::string_view attribute = name_at(first);
    const std::size_t equals = skip_blanks(first + attribute.size());
    if (attribute.empty() || packet_.substr(equals, 1) != "=") break;
    const std::size_t quote = skip_blanks(equals + 1);
    const std::string_view mark = packet_.substr(quote, 1);
    const std::size_t last = packet_.find(mark, quote + 1);
    if ((mark != "\"" && mark != "'") || last == std::string_view::npos) break;
    nodes_.push_back({.name = attribute,
                      .whole = packet_.substr(at, last + 1 - at),
                      .value = packet_.substr(quote + 1, last - quote - 1),
                      .parent = element});
    at = last + 1;
  }
  at = after(packet_, ">", at);
  nodes_[element].whole = packet_.substr(start, at - start);
  nodes_[element].value = packet_.substr(at, 0);
  if (!nodes_[element].whole.ends_with("/>")) open.push_back(element);
  return at;
}

// A prefix means what it was last declared to, wherever that was.
void XmpTree::resolve_prefixes() {
  constexpr std::string_view kDeclaration = "xmlns:";
  std::map<std::string_view, std::string_view> spaces;
  const auto declare = [&](const Node& node) {
    if (node.name.starts_with(kDeclaration)) {
      spaces[node.name.substr(kDeclaration.size())] = node.value;
    }
  };
  // An element comes before its own declarations.
  std::for_each(nodes_.rbegin(), nodes_.rend(), declare);
  for (Node& node : nodes_) {
    declare(node);
    const std::size_t colon = node.name.find(':');
    if (colon == std::string_view::npos) continue;
    node.space = spaces[node.name.substr(0, colon)];
    node.name.remove_prefix(colon + 1);
  }
}

void XmpTree::replace(std::string_view part, std::string_view text) {
  changes_.try_emplace(part.data() - packet_.data(), part.size(), text);
}

std::string XmpTree::edited() const {
  std::string result;
  std::size_t done = 0;
  for (const auto& [start, change] : changes_) {
    if (start < done) continue;
    result.append(packet_.substr(done, start - done)).append(change.second);
    done = start + change.first;
  }
  return result.append(packet_.substr(done));
}

}  // namespace planish
