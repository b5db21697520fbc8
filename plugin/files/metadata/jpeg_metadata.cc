// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/jpeg_metadata.h"

#include <glib.h>

#include <map>
#include <set>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"
#include "plugin/files/metadata/exif.h"
#include "plugin/files/metadata/gain_map.h"
#include "plugin/files/metadata/photoshop.h"
#include "plugin/files/metadata/thumbnails.h"
#include "plugin/files/metadata/xmp.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

using namespace std::string_view_literals;

// Followed by a byte of padding.
constexpr std::string_view kExif = "Exif\0"sv;
constexpr std::string_view kJfif = "JFIF\0"sv;
constexpr std::string_view kXmp = "http://ns.adobe.com/xap/1.0/\0"sv;
constexpr std::string_view kPhotoshop = "Photoshop 3.0\0"sv;
// Followed by the digest of the whole, its length, and this part's place in it.
constexpr std::string_view kMoreXmp = "http://ns.adobe.com/xmp/extension/\0"sv;
constexpr std::size_t kDigestSize = 32;
constexpr std::size_t kMoreXmpHead = kMoreXmp.size() + kDigestSize + 8;

std::string_view after(const JpegSegment& segment, std::size_t head) {
  return segment.contents.substr(std::min(head, segment.contents.size()));
}

std::string application_segment(int n, std::string_view contents) {
  return JpegSegment::make(JpegSegment::kFirstApplication + n, contents);
}

bool is_known(const JpegSegment& segment) {
  return segment.is(0, kJfif) || segment.is(1, kExif) || segment.is(1, kXmp) ||
         segment.is(1, kMoreXmp) || segment.is(13, kPhotoshop) || segment.is_profile() ||
         segment.marker == JpegSegment::kComment;
}

// Those that describe what follows the picture, or vouch for its old pixels.
std::optional<Part> attachment_in(const JpegSegment& segment) {
  if (segment.is(2, "MPF\0"sv)) return Part::kOtherPictures;
  if (segment.is(2, "urn:iso:std:iso:ts:21496") || segment.is(10, "AROT")) return Part::kGainMap;
  if (segment.is(11, "JP") && contains(segment.contents, "c2pa")) return Part::kCredentials;
  return {};
}

std::string name_of(const JpegSegment& segment) {
  return message("the segment {0}",
                 {"APP" + std::to_string(segment.marker - JpegSegment::kFirstApplication)});
}

class Carrier {
 public:
  Carrier(const JpegParts& original, const Packed& picture, Losses& losses, GainMap gain_map)
      : original_(original), picture_(picture), losses_(losses), gain_map_(gain_map) {
    update_more_xmp();
    for (const JpegSegment& segment : original.segments) {
      // Either may go on over further segments, which need have no signature.
      if (is_known(segment) || segment.is(0, "JFXX")) continue;
      if (segment.is(11, "JP") || holds_a_picture(segment.contents)) {
        dropped_markers_.insert(segment.marker);
      }
    }
  }

  // What stands in its place: nothing, or one segment, or all that hold the same thing.
  std::string carry(const JpegSegment& segment) {
    if (segment.is(0, kJfif)) return application_segment(0, jfif(segment));
    if (segment.is(1, kXmp)) return application_segment(1, xmp(segment));
    if (segment.is(1, kExif)) return all_at_first(segment, 1, kExif, &Carrier::exif);
    if (segment.is(13, kPhotoshop))
      return all_at_first(segment, 13, kPhotoshop, &Carrier::resources);
    if (segment.is(1, kMoreXmp) &&
        segment.contents.substr(kMoreXmp.size()).starts_with(old_digest_) && !old_digest_.empty()) {
      return std::exchange(more_xmp_, "");
    }
    return is_dropped(segment) ? "" : JpegSegment::make(segment.marker, segment.contents);
  }

 private:
  using Segments = std::vector<JpegSegment>;

  bool is_dropped(const JpegSegment& segment) {
    if (is_known(segment)) return false;
    // It says how the colours are coded, and ours always are as YCbCr.
    if (segment.is(14, "Adobe")) {
      return Bytes(segment.contents).number(11, 1) != (picture_.channels == 3 ? 1 : 0);
    }
    if (gain_map_ == GainMap::kKept && attachment_in(segment) == Part::kGainMap) return false;
    if (segment.is(0, "JFXX") || attachment_in(segment)) return true;
    if (!dropped_markers_.contains(segment.marker)) return false;
    losses_.add(name_of(segment));
    return true;
  }

  std::string all_at_first(const JpegSegment& segment, int n, std::string_view signature,
                           std::string (Carrier::*update)(const Segments&) const) const {
    const auto is_alike = [&](const JpegSegment& each) { return each.is(n, signature); };
    if (&*std::ranges::find_if(original_.segments, is_alike) != &segment) return "";
    Segments alike;
    std::ranges::copy_if(original_.segments, std::back_inserter(alike), is_alike);
    return (this->*update)(alike);
  }

  // Without a thumbnail, and without the note by which Apple announces further pictures.
  std::string jfif(const JpegSegment& segment) const {
    std::string fields(segment.contents.substr(0, 12));
    if (fields.size() < 12) return fields;
    if (orientation_.transposes()) std::swap_ranges(&fields[8], &fields[10], &fields[10]);
    return fields.append(2, '\0');
  }

  // A long one goes on in the next segment, and some programs add a second of their own.
  std::string exif(const Segments& segments) const {
    const std::size_t head = kExif.size() + 1;
    std::string result;
    for (auto first = segments.begin(); first != segments.end();) {
      const auto last = std::find_if(first + 1, segments.end(), [&](const JpegSegment& each) {
        return after(each, head).starts_with("II*") || after(each, head).starts_with("MM\0*"sv);
      });
      std::string block;
      for (auto each = first; each != last; ++each) block += after(*each, head);
      turn_exif(block, orientation_, frame_.width, frame_.height);
      drop_uncompressed_thumbnail(block);
      renew_thumbnails(block, picture_);
      for (std::size_t at = 0; first != last; at += after(*first++, head).size()) {
        result += application_segment(1, std::string(first->contents.substr(0, head))
                                             .append(block, at, after(*first, head).size()));
      }
    }
    return result;
  }

  std::string resources(const Segments& segments) const {
    std::string before;
    std::string result;
    for (const JpegSegment& each : segments) {
      before += after(each, kPhotoshop.size());
      result += application_segment(13, each.contents);
    }
    std::string block = updated_resources(before, orientation_);
    renew_thumbnails(block, picture_);
    if (block == before) return result;
    result.clear();
    const std::size_t room = JpegSegment::kLongestContents - kPhotoshop.size();
    for (std::size_t at = 0; at < block.size(); at += room) {
      result += application_segment(13, std::string(kPhotoshop).append(block, at, room));
    }
    return result;
  }

  std::string updated(std::string_view packet) const {
    return updated_xmp(packet, orientation_, frame_.width, frame_.height, losses_, gain_map_);
  }

  std::string xmp(const JpegSegment& segment) const {
    std::string packet = updated(after(segment, kXmp.size()));
    if (const std::size_t at = packet.find(old_digest_); at != std::string::npos) {
      packet.replace(at, old_digest_.size(), new_digest_);
    }
    return std::string(kXmp) + packet;
  }

  // What does not fit the main packet, which names it by its digest.
  void update_more_xmp() {
    std::string_view digest;
    std::map<std::uint64_t, std::string_view> parts;
    for (const JpegSegment& segment : original_.segments) {
      if (!segment.is(1, kMoreXmp) || segment.contents.size() < kMoreXmpHead) continue;
      const std::string_view own = segment.contents.substr(kMoreXmp.size(), kDigestSize);
      if (digest.empty()) digest = own;
      if (own != digest) continue;
      parts[Bytes(segment.contents).number(kMoreXmpHead - 4, 4)] = after(segment, kMoreXmpHead);
    }
    std::string before;
    for (const auto& [at, part] : parts) before += part;
    const std::string packet = updated(before);
    if (packet == before) return;

    old_digest_ = digest;
    const std::string md5 = take_string(g_compute_checksum_for_data(
        G_CHECKSUM_MD5, reinterpret_cast<const guchar*>(packet.data()), packet.size()));
    new_digest_ = take_string(g_ascii_strup(md5.c_str(), -1));
    const std::size_t room = JpegSegment::kLongestContents - kMoreXmpHead;
    for (std::size_t at = 0; at < packet.size(); at += room) {
      more_xmp_ +=
          application_segment(1, std::string(kMoreXmp) + new_digest_ + encoded(packet.size(), 4) +
                                     encoded(at, 4) + packet.substr(at, room));
    }
  }

  const JpegParts& original_;
  const Packed& picture_;
  Losses& losses_;
  const GainMap gain_map_;
  const JpegFrame frame_ = original_.frame();
  const Orientation orientation_ =
      gain_map_ == GainMap::kKept ? Orientation() : orientation_of(original_);
  std::set<int> dropped_markers_;
  // All empty unless the extended XMP has changed.
  std::string old_digest_;
  std::string new_digest_;
  std::string more_xmp_;
};

}  // namespace

Orientation orientation_of(const JpegParts& file) {
  for (const JpegSegment& segment : file.segments) {
    if (!segment.is(1, kExif)) continue;
    const Orientation stated = exif_orientation(after(segment, kExif.size() + 1));
    if (stated.number != 0) return stated;
  }
  for (const JpegSegment& segment : file.segments) {
    if (segment.is(1, kXmp)) return xmp_orientation(after(segment, kXmp.size()));
  }
  return {};
}

void name_attachments(const JpegParts& file, Losses& losses, GainMap gain_map) {
  std::string trailer(file.trailer);
  const std::string_view kept = gain_map == GainMap::kKept ? gain_map_of(file) : "";
  if (!kept.empty()) trailer.erase(kept.data() - file.trailer.data(), kept.size());
  const bool has_gain_map = contains(trailer, "hdrgainmap") || contains(trailer, "hdr-gain-map");
  for (const JpegSegment& segment : file.segments) {
    const std::optional<Part> part = attachment_in(segment);
    if (!part || (!kept.empty() && part != Part::kCredentials)) continue;
    losses.add(part == Part::kOtherPictures && has_gain_map ? Part::kGainMap : *part);
  }
  if (contains(trailer, "MotionPhoto_Data") || contains(trailer, "ftypmp4") ||
      (contains(trailer, "moov") && contains(trailer, "mdat"))) {
    losses.add(Part::kVideo);
  } else if (holds_a_picture(trailer)) {
    losses.add(has_gain_map ? Part::kGainMap : Part::kOtherPictures);
  } else {
    losses.add_trailer(trailer);
  }
}

void name_private_segments(const JpegParts& file, Losses& losses) {
  std::string resources;
  for (const JpegSegment& segment : file.segments) {
    if (segment.is(13, kPhotoshop)) resources += after(segment, kPhotoshop.size());
    const bool is_coding =
        !segment.is_metadata() || segment.is(14, "Adobe") || segment.is(0, "JFXX");
    if (segment.is(1, kMoreXmp)) {
      losses.add(Part::kXmp);
    } else if (!is_coding && !is_known(segment) && !attachment_in(segment)) {
      losses.add(name_of(segment));
    }
  }
  name_resources(resources, /*has_loaded_paths=*/false, losses);
}

std::string metadata_for(const JpegParts& original, const Packed& picture, Losses& losses,
                         const JpegParts* converted, GainMap gain_map) {
  Carrier carrier(original, picture, losses, gain_map);
  std::string segments;
  for (const JpegSegment& segment : original.segments) {
    if (segment.is_metadata() && !(converted != nullptr && segment.is_profile())) {
      segments += carrier.carry(segment);
    }
  }
  if (converted == nullptr) return segments;
  for (const JpegSegment& segment : converted->segments) {
    if (segment.is_profile()) segments += application_segment(2, segment.contents);
  }
  return segments;
}

}  // namespace planish
