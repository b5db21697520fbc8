#include "plugin/procedures/truncation.h"

#include <glib.h>

#include <string_view>

#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// The search for the end starts after the headers, where a thumbnail has an end of its own.
bool jpeg_has_end(std::string_view bytes) {
  constexpr std::size_t kStartOfScan = 0xDA;
  const auto byte = [&](std::size_t i) -> std::size_t { return static_cast<guchar>(bytes[i]); };
  std::size_t at = 2;
  while (at + 4 <= bytes.size() && byte(at) == 0xFF && byte(at + 1) != 0xFF &&
         byte(at + 1) != kStartOfScan) {
    at += 2 + 256 * byte(at + 2) + byte(at + 3);
  }
  return bytes.find("\xFF\xD9", at) != std::string_view::npos;
}

}  // namespace

bool is_cut_short(const std::string& path) {
  gchar* contents = nullptr;
  gsize size = 0;
  if (g_file_get_contents(path.c_str(), &contents, &size, nullptr) == FALSE) return false;
  const OwnedArray<gchar> owner(contents);
  const std::string_view bytes(contents, size);
  if (bytes.starts_with("\xFF\xD8")) return !jpeg_has_end(bytes);
  return bytes.starts_with("\x89PNG") && bytes.rfind("IEND") == std::string_view::npos;
}

}  // namespace planish
