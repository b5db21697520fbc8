// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/structure/tiff.h"

#include <set>

namespace planish {

using namespace std::string_view_literals;

bool TiffEntry::leads_to_directories() const {
  using enum TiffTag;
  constexpr int kDirectory = 13;
  constexpr int kLongDirectory = 18;
  const bool is_known = tag == kSubdirectories || tag == kExifDirectory || tag == kGpsDirectory ||
                        tag == kInteroperabilityDirectory;
  return (is_known && value_size >= 4) || type == kDirectory || type == kLongDirectory;
}

const TiffEntry* TiffDirectory::find(TiffTag tag) const {
  const auto entry = std::ranges::find(entries, tag, &TiffEntry::tag);
  return entry != entries.end() && entry->count > 0 ? &*entry : nullptr;
}

bool Tiff::recognises(std::string_view file) {
  const std::string_view start = file.substr(0, 4);
  return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;
}

Tiff::Tiff(Bytes& bytes) : bytes_(bytes) {
  if (!recognises(bytes.all())) return;
  bytes.set_order(bytes.all()[0] == 'I' ? ByteOrder::kLittle : ByteOrder::kBig);
  if (bytes.number(2, 2) == '+') word_ = 8;
  pages_ = chain_at(bytes.number(word_, word_));
}

std::vector<TiffDirectory> Tiff::chain_at(std::uint64_t at) const {
  std::vector<TiffDirectory> chain;
  for (std::set<std::uint64_t> seen; at != 0 && entries_left_ > 0 && seen.insert(at).second;) {
    at = bytes_.number(chain.emplace_back(directory_at(at)).link_at, word_);
  }
  return chain;
}

std::string_view Tiff::stored(const TiffDirectory& directory, TiffTag tag) const {
  const TiffEntry* entry = directory.find(tag);
  return entry != nullptr ? bytes_.text(entry->values_at, entry->count * entry->value_size) : "";
}

TiffDirectory Tiff::child(const TiffDirectory& parent, TiffTag tag) const {
  const std::uint64_t at = value(parent, tag);
  return at != 0 ? directory_at(at) : TiffDirectory();
}

std::uint64_t Tiff::value(const TiffDirectory& directory, TiffTag tag, std::uint64_t index) const {
  const TiffEntry* entry = directory.find(tag);
  if (entry == nullptr || index >= entry->count) return 0;
  return bytes_.number(entry->values_at + index * entry->value_size, entry->value_size);
}

TiffDirectory Tiff::directory_at(std::uint64_t at) const {
  constexpr int kSizeOfType[] = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};
  constexpr std::uint64_t kMostEntries = 4096;
  const int head = word_ == 8 ? 8 : 2;
  const int entry_size = 4 + 2 * word_;
  const std::uint64_t entries = std::min(bytes_.number(at, head), kMostEntries);
  entries_left_ -= std::min(entries + 1, entries_left_);
  TiffDirectory directory = {.at = at, .link_at = at + head + entries * entry_size};
  for (at += head; at < directory.link_at && at + entry_size <= bytes_.size(); at += entry_size) {
    const std::uint64_t type = bytes_.number(at + 2, 2);
    const int size = type < std::size(kSizeOfType) ? kSizeOfType[type] : 1;
    const std::uint64_t count = bytes_.number(at + 4, word_);
    const std::uint64_t field = at + 4 + word_;
    const bool is_inline = count * size <= static_cast<std::uint64_t>(word_);
    directory.entries.push_back({static_cast<TiffTag>(bytes_.number(at, 2)), at, count, size,
                                 is_inline ? field : bytes_.number(field, word_),
                                 static_cast<int>(type)});
  }
  return directory;
}

}  // namespace planish
