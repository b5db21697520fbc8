#include "plugin/batch/inspection.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "filters/settings/messages.h"
#include "plugin/batch/jpeg_segments.h"

namespace planish {
namespace {

std::uint64_t big_endian(std::string_view four_bytes) {
  std::uint64_t number = 0;
  for (const char byte : four_bytes) number = number << 8 | static_cast<unsigned char>(byte);
  return number;
}

// A chunk is its length, its type, its contents and a checksum.
bool png_has_chunk(std::string_view file, std::string_view type) {
  for (std::uint64_t at = 8; at + 8 <= file.size(); at += 12 + big_endian(file.substr(at, 4))) {
    if (file.substr(at + 4, 4) == type) return true;
    if (file.substr(at + 4, 4) == "IEND") break;
  }
  return false;
}

// By the brands in the box that starts the file.
bool is_heif_sequence(std::string_view file) {
  if (file.size() < 12 || file.substr(4, 4) != "ftyp") return false;
  const std::string_view box = file.substr(0, big_endian(file.substr(0, 4)));
  for (std::size_t at = 8; at < box.size(); at += 4) {
    if (box.substr(at, 4) == "avis" || box.substr(at, 4) == "msf1") return true;
  }
  return false;
}

}  // namespace

void check_loads_whole(std::string_view file) {
  const bool is_png = file.starts_with("\x89PNG");
  if ((is_png && !png_has_chunk(file, "IEND")) ||
      (file.starts_with("\xFF\xD8") && !JpegParts(file).has_end())) {
    throw Error(message("Its end is missing, as after an interrupted copy."));
  }
  if ((is_png && png_has_chunk(file, "acTL")) || is_heif_sequence(file)) refuse_frames();
}

bool announces_metadata(std::string_view file) {
  const std::string_view start = file.substr(0, std::size_t{1} << 17);
  return std::ranges::any_of(std::array{"Exif", "application/rdf+xml", "<x:xmpmeta"},
                             [&](const char* name) { return start.find(name) != start.npos; });
}

void refuse_frames() {
  throw Error(message("It has several pages or frames, which its result would not keep."));
}

}  // namespace planish
