// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/common/location.h"

#include <glib.h>

#ifdef G_OS_WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include <filesystem>

#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// The file that holds this code, as GLib names files.
std::string own_file() {
#ifdef G_OS_WIN32
  HMODULE module = nullptr;
  std::wstring path(UNICODE_STRING_MAX_CHARS, 0);
  GetModuleHandleExW(
      GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
      reinterpret_cast<LPCWSTR>(&own_file), &module);
  GetModuleFileNameW(module, path.data(), path.size());
  return take_string(
      g_utf16_to_utf8(reinterpret_cast<gunichar2*>(path.data()), -1, nullptr, nullptr, nullptr));
#else
  Dl_info info = {};
  if (dladdr(reinterpret_cast<void*>(&own_file), &info) == 0 || info.dli_fname == nullptr)
    return "";
  // A program is known by the name that it was called by, which may be a link on PATH.
  const std::string program = take_string(g_find_program_in_path(info.dli_fname));
  std::error_code missing;
  return std::filesystem::canonical(program.empty() ? info.dli_fname : program, missing).string();
#endif
}

// `name` beside this code if there is one, and otherwise `installed`.
std::string folder_named(const char* name, const char* installed) {
  const std::string folder = own_folder();
  const std::string beside = take_string(g_build_filename(folder.c_str(), name, nullptr));
  const bool usable = g_path_is_absolute(beside.c_str()) != FALSE &&
                      g_file_test(beside.c_str(), G_FILE_TEST_IS_DIR) != FALSE;
  return usable ? beside : installed;
}

}  // namespace

std::string own_folder() {
  return take_string(g_path_get_dirname(own_file().c_str()));
}

std::string locale_folder() {
  return folder_named("locale", PLANISH_LOCALE_DIR);
}

std::string help_folder() {
  return folder_named("help", PLANISH_HELP_DIR);
}

}  // namespace planish
