#include "plugin/procedures/batch_inputs.h"

#include <algorithm>
#include <functional>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// The kinds of picture that GIMP writes as well as reads.
bool is_image(const std::string& name) {
  constexpr std::string_view kExtensions[] = {
      "avif", "bmp", "exr", "hdr", "heic", "heif", "jpe", "jpeg", "jpg",  "jxl",  "ora", "pfm",
      "pgm",  "png", "pnm", "ppm", "psd",  "qoi",  "tga", "tif",  "tiff", "webp", "xcf"};
  return std::count(std::begin(kExtensions), std::end(kExtensions), extension_of(name)) != 0;
}

std::string folded(const std::string& name) {
  return take_string(g_utf8_casefold(printable(name).c_str(), -1));
}

// Leaves out hidden files, which include the unfinished results of a batch.
std::vector<std::string> list_folder(const std::string& folder,
                                     const std::function<bool(const std::string&)>& wanted) {
  const std::unique_ptr<GDir, decltype(&g_dir_close)> entries(
      g_dir_open(folder.c_str(), 0, nullptr), g_dir_close);
  if (!entries) throw Error(message("The folder “{0}” cannot be read.", {printable(folder)}));

  std::vector<std::string> paths;
  while (const gchar* name = g_dir_read_name(entries.get())) {
    std::string path = take_string(g_build_filename(folder.c_str(), name, nullptr));
    if (*name != '.' && wanted(name) && g_file_test(path.c_str(), G_FILE_TEST_IS_DIR) == FALSE) {
      paths.push_back(std::move(path));
    }
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::vector<std::string> list_matches(const std::string& input) {
  const std::string pattern = folded(take_string(g_path_get_basename(input.c_str())));
  if (pattern.find_first_of("*?") == std::string::npos) {
    throw Error(message("There is no file or folder “{0}”.", {printable(input)}));
  }
  return list_folder(take_string(g_path_get_dirname(input.c_str())), [&](const std::string& name) {
    return g_pattern_match_simple(pattern.c_str(), folded(name).c_str()) != FALSE;
  });
}

}  // namespace

std::vector<std::string> list_inputs(const std::string& input) {
  if (g_file_test(input.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE) return {input};
  std::vector<std::string> paths = g_file_test(input.c_str(), G_FILE_TEST_IS_DIR) != FALSE
                                       ? list_folder(input, is_image)
                                       : list_matches(input);
  if (paths.empty()) throw Error(message("No images were found in “{0}”.", {printable(input)}));
  return paths;
}

std::string extension_of(const std::string& path) {
  const std::string name = take_string(g_path_get_basename(path.c_str()));
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "" : take_string(g_ascii_strdown(&name[dot + 1], -1));
}

std::string printable(const std::string& path) {
  std::string text = take_string(g_filename_display_name(path.c_str()));
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return g_ascii_iscntrl(letter); }, '?');
  return text;
}

}  // namespace planish
