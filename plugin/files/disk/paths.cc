// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/files/disk/paths.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <cerrno>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

Owned<GFileInfo> query(const std::string& path, const char* attributes) {
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  return Owned<GFileInfo>(
      g_file_query_info(file.get(), attributes, G_FILE_QUERY_INFO_NONE, nullptr, nullptr));
}

}  // namespace

std::string path_in(const std::string& folder, const std::string& name) {
  return take_string(g_build_filename(folder.c_str(), name.c_str(), nullptr));
}

std::string folder_of(const std::string& path) {
  return take_string(g_path_get_dirname(path.c_str()));
}

std::string file_name_of(const std::string& path) {
  return take_string(g_path_get_basename(path.c_str()));
}

std::string absolute(const std::string& path) {
  return take_string(g_canonicalize_filename(path.c_str(), nullptr));
}

std::string extension_of(const std::string& path) {
  const std::string name = file_name_of(path);
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "" : take_string(g_ascii_strdown(&name[dot + 1], -1));
}

std::string identity_of(const std::string& path) {
  const Owned<GFileInfo> info = query(path, G_FILE_ATTRIBUTE_ID_FILE);
  const char* id =
      info ? g_file_info_get_attribute_string(info.get(), G_FILE_ATTRIBUTE_ID_FILE) : nullptr;
  return id != nullptr ? id : "";
}

std::string printable(const std::string& path) {
  std::string text = take_string(g_filename_display_name(path.c_str()));
  std::replace_if(
      text.begin(), text.end(), [](char letter) { return g_ascii_iscntrl(letter); }, '?');
  return text;
}

bool is_file(const std::string& path) {
  return g_file_test(path.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE;
}

bool is_folder(const std::string& path) {
  return g_file_test(path.c_str(), G_FILE_TEST_IS_DIR) != FALSE;
}

std::uint64_t length_of(const std::string& path) {
  const Owned<GFileInfo> info = query(path, G_FILE_ATTRIBUTE_STANDARD_SIZE);
  if (!info || !is_file(path)) throw Error(message("It is missing, or is not an ordinary file."));
  return g_file_info_get_size(info.get());
}

std::string read_file(const std::string& path, std::uint64_t most) {
  std::string bytes(std::min(length_of(path), most), '\0');
  const Owned<GFile> file(g_file_new_for_path(path.c_str()));
  GError* error = nullptr;
  const Owned<GFileInputStream> stream(g_file_read(file.get(), nullptr, &error));
  gsize count = 0;
  if (!stream || g_input_stream_read_all(G_INPUT_STREAM(stream.get()), bytes.data(), bytes.size(),
                                         &count, nullptr, &error) == FALSE) {
    throw Error(take_message(error));
  }
  bytes.resize(count);
  return bytes;
}

void write_file(const std::string& path, std::string_view bytes) {
  // Older versions of GLib would leave the end of a longer file.
  g_remove(path.c_str());
  GError* error = nullptr;
  if (g_file_set_contents_full(path.c_str(), bytes.data(), static_cast<gssize>(bytes.size()),
                               G_FILE_SET_CONTENTS_NONE, 0666, &error) == FALSE) {
    throw Error(take_message(error));
  }
}

void make_folder(const std::string& path) {
  if (g_mkdir_with_parents(path.c_str(), 0777) != 0) {
    throw Error(
        message("The folder “{0}” cannot be made: {1}", {printable(path), g_strerror(errno)}));
  }
}

std::set<std::string> names_in(const std::string& folder) {
  const std::unique_ptr<GDir, decltype(&g_dir_close)> entries(
      g_dir_open(folder.c_str(), 0, nullptr), g_dir_close);
  if (!entries) throw Error(message("The folder “{0}” cannot be read.", {printable(folder)}));
  std::set<std::string> names;
  while (const gchar* name = g_dir_read_name(entries.get())) names.insert(name);
  return names;
}

}  // namespace planish
