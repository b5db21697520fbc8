#include "plugin/batch/jpeg_segments.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace planish {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kStartOfImage = "\xFF\xD8";
constexpr int kStartOfScan = 0xDA;
constexpr int kQuantisation = 0xDB;
constexpr int kJfif = 0xE0;
constexpr int kExifOrXmp = 0xE1;
constexpr int kIptc = 0xED;
constexpr int kComment = 0xFE;

std::size_t byte(std::string_view bytes, std::size_t index) {
  return static_cast<unsigned char>(bytes[index]);
}

// The name is followed by the part's number and the number of parts.
constexpr std::string_view kProfileName = "ICC_PROFILE\0"sv;

bool is_profile(const JpegSegment& segment) {
  return segment.marker() == 0xE2 && segment.contents().starts_with(kProfileName) &&
         segment.contents().size() > kProfileName.size() + 2;
}

// Others describe how the old pixels were stored, or point to what followed them.
bool is_metadata(const JpegSegment& segment) {
  const int marker = segment.marker();
  return (marker == kJfif && segment.contents().starts_with("JFIF")) || marker == kExifOrXmp ||
         marker == kIptc || marker == kComment || is_profile(segment);
}

}  // namespace

JpegParts::JpegParts(std::string_view file) {
  if (!file.starts_with(kStartOfImage)) return;
  rest = file.substr(kStartOfImage.size());
  while (rest.size() >= 4 && byte(rest, 0) == 0xFF && byte(rest, 1) != kStartOfScan) {
    if (byte(rest, 1) == 0xFF) {
      rest.remove_prefix(1);
      continue;
    }
    const std::size_t size = 2 + 256 * byte(rest, 2) + byte(rest, 3);
    if (size < 4) break;
    segments.push_back({rest.substr(0, size)});
    rest.remove_prefix(std::min(size, rest.size()));
  }
}

// A thumbnail among the segments has an end of its own.
bool JpegParts::has_end() const {
  return rest.find("\xFF\xD9") != std::string_view::npos;
}

std::string JpegParts::profile() const {
  std::map<std::size_t, std::string_view> parts;
  for (const JpegSegment& segment : segments) {
    if (!is_profile(segment)) continue;
    const std::string_view numbered = segment.contents().substr(kProfileName.size());
    parts[byte(numbered, 0)] = numbered.substr(2);
  }
  std::string whole;
  for (const auto& [number, part] : parts) whole += part;
  return whole;
}

int JpegParts::quality() const {
  // Of the 64 steps in the standard's table for brightness, which is quality 50.
  constexpr double kStandardSum = 3688;
  for (const JpegSegment& segment : segments) {
    const std::string_view table = segment.contents();
    if (segment.marker() != kQuantisation || table.size() <= 64 || table[0] != 0) continue;
    double percent = 0;
    for (std::size_t i = 1; i <= 64; ++i) percent += 100 * byte(table, i) / kStandardSum;
    // No step is below 1, which makes the finest tables look a little coarser.
    return static_cast<int>(std::ceil((percent <= 100 ? 100 - percent / 2 : 5000 / percent) - 0.1));
  }
  return 0;
}

std::string JpegParts::with_metadata_of(const JpegParts& other) const {
  std::string file(kStartOfImage);
  for (const JpegSegment& segment : other.segments) {
    if (is_metadata(segment)) file += segment.whole;
  }
  for (const JpegSegment& segment : segments) {
    if (!is_metadata(segment)) file += segment.whole;
  }
  return file.append(rest);
}

}  // namespace planish
