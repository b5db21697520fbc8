#include "plugin/common/translation.h"

#include <glib.h>
#include <libintl.h>

#ifdef G_OS_WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include <filesystem>

#include "filters/settings/messages.h"
#include "plugin/common/gobject_ptr.h"

namespace planish {
namespace {

// The file that holds this code.
std::string own_file() {
#ifdef G_OS_WIN32
  HMODULE module = nullptr;
  wchar_t path[MAX_PATH] = {};
  GetModuleHandleExW(
      GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
      reinterpret_cast<LPCWSTR>(&own_file), &module);
  GetModuleFileNameW(module, path, MAX_PATH);
  return take_string(g_win32_locale_filename_from_utf8(
      take_string(
          g_utf16_to_utf8(reinterpret_cast<gunichar2*>(path), -1, nullptr, nullptr, nullptr))
          .c_str()));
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

std::string find_locale_folder() {
  const std::string folder = take_string(g_path_get_dirname(own_file().c_str()));
  const std::string beside = take_string(g_build_filename(folder.c_str(), "locale", nullptr));
  const bool usable = g_path_is_absolute(beside.c_str()) != FALSE &&
                      g_file_test(beside.c_str(), G_FILE_TEST_IS_DIR) != FALSE;
  return usable ? beside : PLANISH_LOCALE_DIR;
}

}  // namespace

const char* locale_folder() {
  static const std::string folder = find_locale_folder();
  return folder.c_str();
}

void start_translation() {
  bindtextdomain(kTextDomain, locale_folder());
  bind_textdomain_codeset(kTextDomain, "UTF-8");
  set_translator([](const char* english) { return g_dgettext(kTextDomain, english); });
}

}  // namespace planish
