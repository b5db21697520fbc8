// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/metadata/png_metadata.h"

#include <set>
#include <utility>

#include "filters/settings/messages.h"
#include "plugin/files/disk/extensions.h"

namespace planish {
namespace {

bool describes_colours(const PngChunk& chunk) {
  return is_one_of(chunk.type,
                   {"iCCP", "sRGB", "gAMA", "cHRM", "cICP", "mDCV", "mDCv", "cLLI", "cLLi"});
}

bool is_own_text(const PngChunk& chunk) {
  const std::string_view keyword = chunk.keyword();
  return !keyword.empty() && !keyword.starts_with("Raw profile type") &&
         !keyword.starts_with("XML:");
}

// Neither pixels, colours, tags or texts, nor a hint for decoders, a resolution or a date.
bool is_foreign(const PngChunk& chunk) {
  return !describes_colours(chunk) &&
         !is_one_of(chunk.type,
                    {"IHDR", "PLTE", "IDAT", "IEND", "tRNS", "eXIf", "tEXt", "zTXt", "iTXt", "bKGD",
                     "hIST", "sPLT", "sBIT", "iDOT", "pHYs", "tIME", "orNT"});
}

// By the standard, such a chunk does not depend on the pixels.
bool is_safe_to_copy(const PngChunk& chunk) {
  return chunk.type.size() == 4 && chunk.type[3] >= 'a' && chunk.type[3] <= 'z';
}

std::set<std::string_view> keywords_of(const PngParts& file) {
  std::set<std::string_view> keywords;
  for (const PngChunk& chunk : file.chunks) {
    if (is_own_text(chunk)) keywords.insert(chunk.keyword());
  }
  return keywords;
}

}  // namespace

std::string with_chunks_of(const PngParts& original, const PngParts& exported) {
  const std::set<std::string_view> keywords = keywords_of(original);
  std::set<std::string_view> types;
  std::string copied;
  for (const PngChunk& chunk : original.chunks) {
    const bool is_unknown = is_foreign(chunk) && is_safe_to_copy(chunk);
    if (!(describes_colours(chunk) || is_own_text(chunk) || is_unknown) || !chunk.is_intact())
      continue;
    if (is_unknown) types.insert(chunk.type);
    copied += chunk.whole;
  }
  std::string result(PngParts::kStart);
  for (const PngChunk& chunk : exported.chunks) {
    if (describes_colours(chunk) || keywords.contains(chunk.keyword()) ||
        types.contains(chunk.type))
      continue;
    result += chunk.whole;
    if (chunk.type == "IHDR") result += std::exchange(copied, "");
  }
  return result;
}

std::vector<std::string> lost_keywords(const PngParts& original, const PngParts& result) {
  std::vector<std::string> lost;
  const std::set<std::string_view> kept = keywords_of(result);
  for (const std::string_view keyword : keywords_of(original)) {
    if (!kept.contains(keyword)) lost.emplace_back(keyword);
  }
  return lost;
}

void name_lost_chunks(const PngParts& original, const PngParts& result, Losses& losses) {
  std::set<std::string_view> kept;
  for (const PngChunk& chunk : result.chunks) {
    if (is_foreign(chunk)) kept.insert(chunk.whole);
  }
  for (const PngChunk& chunk : original.chunks) {
    if (!is_foreign(chunk) || kept.contains(chunk.whole)) continue;
    if (chunk.type == "caBX") {
      losses.add(Part::kCredentials);
    } else {
      losses.add_unknown(chunk.type);
    }
  }
}

}  // namespace planish
