// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/structure/jpeg_segments.h"

#include <cmath>
#include <map>

#include "filters/settings/messages.h"
#include "plugin/files/structure/bytes.h"

namespace planish {
namespace {

using namespace std::string_view_literals;

constexpr int kEndOfImage = 0xD9;
constexpr int kStartOfScan = 0xDA;
constexpr int kQuantisation = 0xDB;

// The name is followed by the part's number and the number of parts.
constexpr std::string_view kProfileName = "ICC_PROFILE\0"sv;

// After 0xFF these are an escape, padding, or a marker that has no length.
bool stands_alone(int marker) {
  return marker <= 1 || marker == 0xFF || (marker >= 0xD0 && marker <= 0xD8);
}

bool starts_frame(int marker) {
  return marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
}

}  // namespace

std::string JpegSegment::make(int marker, std::string_view contents) {
  if (contents.size() > kLongestContents) throw Error(message("It is too large for its format."));
  return (encoded(0xFF00 + marker, 2) + encoded(contents.size() + 2, 2)).append(contents);
}

bool JpegSegment::is_profile() const {
  return is(2, kProfileName) && contents.size() > kProfileName.size() + 2;
}

JpegParts::JpegParts(std::string_view file) {
  if (!file.starts_with(kStart)) return;
  Bytes bytes(file);
  std::size_t first_scan = file.size();
  std::uint64_t at = kStart.size();
  while (!has_end && (at = bytes.after("\xFF", at)) < file.size()) {
    const auto marker = static_cast<int>(bytes.number(at, 1));
    if (stands_alone(marker)) continue;
    if (marker == kStartOfScan) first_scan = std::min<std::size_t>(first_scan, at - 1);
    has_end = marker == kEndOfImage;
    const std::uint64_t length = has_end ? 0 : bytes.number(at + 1, 2);
    if (length >= 2) segments.push_back({marker, bytes.text(at + 3, length - 2)});
    at += 1 + length;
  }
  const std::size_t end = has_end ? at : file.size();
  scans = file.substr(0, end).substr(std::min(first_scan, end));
  trailer = file.substr(end);
}

JpegFrame JpegParts::frame() const {
  const auto found = std::ranges::find_if(segments, starts_frame, &JpegSegment::marker);
  if (found == segments.end()) return {};
  Bytes fields(found->contents);
  const auto field = [&](int at, int count) { return static_cast<int>(fields.number(at, count)); };
  return {found->marker, field(0, 1), field(3, 2), field(1, 2), field(5, 1)};
}

std::string JpegParts::profile() const {
  std::map<unsigned char, std::string_view> parts;
  for (const JpegSegment& segment : segments) {
    if (!segment.is_profile()) continue;
    const std::string_view numbered = segment.contents.substr(kProfileName.size());
    parts[numbered[0]] = numbered.substr(2);
  }
  std::string whole;
  for (const auto& [number, part] : parts) whole += part;
  return whole;
}

int JpegParts::quality() const {
  // Of the 64 steps in the standard's table for brightness, which is quality 50.
  constexpr double kStandardSum = 3688;
  for (const auto& [marker, table] : segments) {
    if (marker != kQuantisation || table.size() <= 64 || table[0] != 0) continue;
    double percent = 0;
    for (const unsigned char step : table.substr(1, 64)) percent += 100 * step / kStandardSum;
    // No step is below 1, which makes the finest tables look a little coarser.
    return static_cast<int>(std::ceil((percent <= 100 ? 100 - percent / 2 : 5000 / percent) - 0.1));
  }
  return 0;
}

std::string JpegParts::with_metadata(std::string_view metadata) const {
  std::string file = std::string(kStart).append(metadata);
  for (const JpegSegment& segment : segments) {
    if (segment.marker == kStartOfScan) break;
    if (!segment.is_metadata()) file += JpegSegment::make(segment.marker, segment.contents);
  }
  return file.append(scans);
}

}  // namespace planish
