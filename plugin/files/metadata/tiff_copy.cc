// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/tiff_copy.h"

#include <set>
#include <utility>

#include "filters/settings/messages.h"
#include "plugin/files/metadata/photoshop.h"
#include "plugin/files/structure/tiff.h"

namespace planish {
namespace {

using enum TiffTag;
using Size = std::uint64_t;

// Those that tell how a page's pixels are coded, or give their range.
bool describes_coding(TiffTag tag) {
  return is_among(static_cast<Size>(tag),
                  {256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 280, 281, 284, 288,
                   289, 292, 293, 317, 320, 322, 323, 324, 325, 338, 339, 340, 341, 347,
                   512, 513, 514, 515, 517, 518, 519, 520, 521, 529, 530, 531, 532, 50674});
}

bool describes_inks(TiffTag tag) {
  return tag == kProfile || is_among(static_cast<Size>(tag), {332, 333, 334, 336});
}

struct Source {
  explicit Source(std::string_view file) : bytes(file) {}

  Bytes bytes;
  Tiff tiff{bytes};
};

struct Field {
  int type;
  Size count;
  std::string values;
};

class Copier {
 public:
  Copier(std::string_view file, const NewPages& pages, Losses& losses)
      : original_(file), pages_(pages), losses_(losses), result_(file.substr(0, 2 * word_)) {
    // Only parts that overlap could take more.
    most_ = 4 * file.size() + (1 << 16);
    for (const auto& [at, page] : pages) most_ += page.size();
    if (original_.tiff.pages().empty()) throw Error(message("It is empty."));
    const TiffDirectory exif = original_.tiff.child(original_.tiff.pages()[0], kExifDirectory);
    const TiffEntry* note = exif.find(kMakerNote);
    if (note != nullptr && note->values_at >= result_.size() && is_whole(original_, *note)) {
      note_at_ = note->values_at;
      waiting_note_ = original_.tiff.stored(exif, kMakerNote);
    }
  }

  std::string copy() {
    link(word_, copy_chain(original_.tiff.pages(), 0));
    if (!waiting_note_.empty()) append_note();
    if (word_ == 4 && result_.size() > UINT32_MAX)
      throw Error(message("It is too large for its format."));
    return std::move(result_);
  }

 private:
  static bool is_whole(const Source& source, const TiffEntry& entry) {
    const bool is_known =
        (entry.type >= 1 && entry.type <= 13) || (entry.type >= 16 && entry.type <= 18);
    return is_known && entry.values_at + entry.count * entry.value_size <= source.bytes.size();
  }

  std::string number(Size value, int size) const {
    return encoded(value, size, original_.bytes.order());
  }

  void link(Size at, Size target) { result_.replace(at, word_, number(target, word_)); }

  // A maker note holds positions that only its maker knows of, so it stays where it was.
  void append_note() {
    result_.resize(note_at_);
    result_ += std::exchange(waiting_note_, {});
  }

  Size append(std::string_view bytes) {
    if (!waiting_note_.empty() && result_.size() + 1 + bytes.size() > note_at_) append_note();
    result_.resize(result_.size() + result_.size() % 2);
    if (result_.size() + bytes.size() > most_) {
      throw Error(message("It is damaged: {0}", {message("its parts overlap")}));
    }
    result_ += bytes;
    return result_.size() - bytes.size();
  }

  Field positions(const std::vector<Size>& places) const {
    constexpr int kLong = 4;
    constexpr int kLong8 = 16;
    Field field = {word_ == 4 ? kLong : kLong8, places.size()};
    for (const Size place : places) field.values += number(place, word_);
    return field;
  }

  // Returns the position of the first; 0 if all have been copied before.
  Size copy_chain(const std::vector<TiffDirectory>& chain, int depth) {
    constexpr int kDeepest = 8;
    Size first = 0;
    Size link_at = 0;
    for (const TiffDirectory& directory : chain) {
      if (depth > kDeepest || !copied_.insert(directory.at).second) break;
      const std::string table = table_of(fields_of(directory, depth));
      const Size at = append(table);
      if (first == 0) first = at;
      if (link_at != 0) link(link_at, at);
      link_at = at + table.size() - word_;
    }
    return first;
  }

  std::map<TiffTag, Field> fields_of(const TiffDirectory& directory, int depth) {
    constexpr Size kInks = 5;
    std::map<TiffTag, Field> fields;
    const auto page = pages_.find(directory.at);
    const bool is_new = page != pages_.end();
    if (is_new) {
      Source coded(page->second);
      const TiffDirectory& own = coded.tiff.pages().at(0);
      for (const TiffEntry& entry : own.entries)
        fields[entry.tag] = field_of(coded, own, entry, depth);
    }
    const bool had_inks = is_new && original_.tiff.value(directory, kPhotometric) == kInks;
    for (const TiffEntry& entry : directory.entries) {
      const TiffTag tag = entry.tag;
      if (fields.contains(tag) || (is_new && describes_coding(tag)) ||
          (had_inks && describes_inks(tag)))
        continue;
      if (tag == kPhotoshopLayers) {
        // Photoshop would show them, unfiltered, in place of the picture.
        losses_.add(Part::kLayers);
      } else if (tag == kCredentials) {
        losses_.add(Part::kCredentials);
      } else if (!is_whole(original_, entry)) {
        losses_.add(message("the tags {0}", {std::to_string(static_cast<int>(tag))}));
      } else if (Field field = field_of(original_, directory, entry, depth); field.count > 0) {
        fields[tag] = std::move(field);
      }
    }
    return fields;
  }

  Field field_of(Source& source, const TiffDirectory& directory, const TiffEntry& entry,
                 int depth) {
    const auto value = [&](TiffTag tag, Size n) { return source.tiff.value(directory, tag, n); };
    std::vector<Size> places;
    if (entry.leads_to_directories()) {
      for (Size n = 0; n < entry.count; ++n) {
        std::vector<TiffDirectory> chain = source.tiff.chain_at(value(entry.tag, n));
        // Where no page can follow, some programs leave the link undefined.
        if (entry.tag != kSubdirectories && chain.size() > 1) chain.resize(1);
        if (const Size at = copy_chain(chain, depth + 1)) places.push_back(at);
      }
      return positions(places);
    }
    for (const auto& [starts, sizes] : kTiffDataTags) {
      if (entry.tag != starts) continue;
      for (Size n = 0; n < entry.count; ++n) {
        places.push_back(append(source.bytes.text(value(starts, n), value(sizes, n))));
      }
      return positions(places);
    }
    std::string values(source.bytes.text(entry.values_at, entry.count * entry.value_size));
    if (entry.tag == kPhotoshopResources && entry.value_size == 1)
      values = updated_resources(values, {});
    const Size count = values.size() / entry.value_size;
    if (std::ssize(values) > word_) {
      const bool stays = entry.tag == kMakerNote && entry.values_at == note_at_;
      values = number(stays ? note_at_ : append(values), word_);
    }
    return {entry.type, count, values};
  }

  std::string table_of(const std::map<TiffTag, Field>& fields) {
    std::string table = number(fields.size(), word_ == 4 ? 2 : 8);
    for (auto [tag, field] : fields) {
      if (std::ssize(field.values) > word_) field.values = number(append(field.values), word_);
      field.values.resize(word_);
      table += number(static_cast<Size>(tag), 2) + number(field.type, 2) +
               number(field.count, word_) + field.values;
    }
    return table + number(0, word_);
  }

  Source original_;
  const int word_ = original_.tiff.word();
  const NewPages& pages_;
  Losses& losses_;
  std::string result_;
  Size most_;
  std::set<Size> copied_;
  Size note_at_ = 0;
  std::string_view waiting_note_;
};

}  // namespace

std::string with_new_pages(std::string_view file, const NewPages& pages, Losses& losses) {
  return Copier(file, pages, losses).copy();
}

}  // namespace planish
