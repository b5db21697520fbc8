#include "plugin/files/paths.h"

#include <fcntl.h>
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

Error cannot_write(const std::string& path, std::string_view cause) {
  return Error(message("“{0}” cannot be written: {1}", {printable(path), cause}));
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

std::string read_file(const std::string& path) {
  gchar* contents = nullptr;
  gsize size = 0;
  GError* error = nullptr;
  if (g_file_get_contents(path.c_str(), &contents, &size, &error) == FALSE) {
    throw Error(take_message(error));
  }
  const OwnedArray<gchar> owner(contents);
  return {contents, size};
}

void write_file(const std::string& path, std::string_view bytes) {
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

PartialFile::PartialFile(const std::string& input, const std::string& result) : result_(result) {
  const std::string digest =
      take_string(g_compute_checksum_for_string(G_CHECKSUM_SHA1, input.c_str(), -1));
  path_ = path_in(folder_of(result), ".planish-" + digest + "." + extension_of(result));
  g_remove(path_.c_str());
}

PartialFile::~PartialFile() {
  g_remove(path_.c_str());
}

void PartialFile::copy_dates_of(const std::string& original) const {
  const Owned<GFileInfo> dates =
      query(original, G_FILE_ATTRIBUTE_TIME_MODIFIED "," G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC);
  if (!dates) throw Error(message("There is no file or folder “{0}”.", {printable(original)}));
  const Owned<GFile> file(g_file_new_for_path(path_.c_str()));
  GError* error = nullptr;
  if (g_file_set_attributes_from_info(file.get(), dates.get(), G_FILE_QUERY_INFO_NONE, nullptr,
                                      &error) == FALSE) {
    throw cannot_write(result_, take_message(error));
  }
}

void PartialFile::publish() const {
  const int file = g_open(path_.c_str(), O_RDWR, 0);
  const bool stored = file != -1 && g_fsync(file) == 0;
  if (file != -1) g_close(file, nullptr);
  if (!stored || g_rename(path_.c_str(), result_.c_str()) != 0) {
    throw cannot_write(result_, g_strerror(errno));
  }
}

}  // namespace planish
