// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/gain_map.h"

#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

using namespace std::string_view_literals;

// Apple's, Adobe's and Google's, or ISO's.
bool marks_gain_map(const JpegSegment& segment) {
  return segment.is(2, "urn:iso:std:iso:ts:21496") ||
         (segment.is(1, "http://ns.adobe.com/xap/1.0/") &&
          (contains(segment.contents, "hdrgainmap") || contains(segment.contents, "hdr-gain-map") ||
           contains(segment.contents, "HDRGainMap")));
}

// CIPA's Multi-Picture Format: a TIFF directory, from whose start the second's position counts.
std::string index_segment(std::uint64_t first_size, std::uint64_t second_at,
                          std::uint64_t second_size) {
  constexpr int kUndefined = 7;
  constexpr int kLong = 4;
  constexpr int kPrimary = 0x030000;
  constexpr int kListAt = 8 + 2 + 3 * 12 + 4;
  const auto entry = [](int tag, int type, int count, const std::string& value) {
    return encoded(tag, 2) + encoded(type, 2) + encoded(count, 4) + value;
  };
  const auto picture = [](int kind, std::uint64_t size, std::uint64_t at) {
    return encoded(kind, 4) + encoded(size, 4) + encoded(at, 4) + encoded(0, 4);
  };
  return JpegSegment::make(
      JpegSegment::kFirstApplication + 2,
      std::string("MPF\0MM\0*"sv) + encoded(8, 4) + encoded(3, 2) +
          entry(0xB000, kUndefined, 4, "0100") + entry(0xB001, kLong, 1, encoded(2, 4)) +
          entry(0xB002, kUndefined, 32, encoded(kListAt, 4)) + encoded(0, 4) +
          picture(kPrimary, first_size, 0) + picture(0, second_size, second_at));
}

}  // namespace

std::string_view gain_map_of(const JpegParts& file) {
  constexpr int kMostPictures = 16;
  std::string_view rest = file.trailer;
  for (int n = 0; n < kMostPictures; ++n) {
    rest.remove_prefix(std::min(rest.find("\xFF\xD8\xFF"), rest.size()));
    const JpegParts next(rest);
    if (!next.has_end) break;
    if (std::ranges::any_of(next.segments, marks_gain_map)) {
      return rest.substr(0, rest.size() - next.trailer.size());
    }
    rest = next.trailer;
  }
  return {};
}

std::string with_gain_map(std::string picture, std::string_view gain_map) {
  constexpr std::size_t kBeforeDirectory = 8;
  // After the other applications' segments, as Exif must come first.
  std::size_t at = JpegParts::kStart.size();
  for (const JpegSegment& segment : JpegParts(picture).segments) {
    if (!segment.is_metadata()) break;
    at += 4 + segment.contents.size();
  }
  const std::size_t size = picture.size() + index_segment(0, 0, 0).size();
  return picture.insert(at, index_segment(size, size - at - kBeforeDirectory, gain_map.size()))
      .append(gain_map);
}

}  // namespace planish
