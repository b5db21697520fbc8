// SPDX-License-Identifier: LGPL-3.0-or-later

#include "programs/batch/windows/find_gimp.h"

#include <stdexcept>

#include "plugin/common/wide_text.h"

namespace planish::batch {
namespace {

using std::filesystem::path;

std::wstring variable(const wchar_t* name) {
  const wchar_t* value = _wgetenv(name);
  return value != nullptr ? value : L"";
}

// Empty if there is none. A name without a folder is looked for on PATH alone.
path program_named(const std::wstring& name) {
  const std::wstring folders = variable(L"PATH");
  std::wstring found(UNICODE_STRING_MAX_CHARS, 0);
  const std::wstring wanted =
      path(name).has_parent_path() ? std::filesystem::absolute(name).wstring() : name;
  found.resize(
      SearchPathW(folders.c_str(), wanted.c_str(), L".exe", found.size(), found.data(), nullptr));
  return found;
}

// As GIMP's installer has recorded it, for this user or for all.
path registered_folder(HKEY root) {
  std::wstring folder(UNICODE_STRING_MAX_CHARS, 0);
  DWORD bytes = folder.size() * sizeof(wchar_t);
  const LSTATUS status =
      RegGetValueW(root, LR"(Software\Microsoft\Windows\CurrentVersion\Uninstall\GIMP-3_is1)",
                   L"InstallLocation", RRF_RT_REG_SZ, nullptr, folder.data(), &bytes);
  return status == ERROR_SUCCESS ? folder.c_str() : L"";
}

}  // namespace

path find_gimp_console() {
  if (const std::wstring named = variable(L"PLANISH_GIMP"); !named.empty()) {
    const path program = program_named(named);
    if (program.empty()) throw std::runtime_error("there is no program '" + to_utf8(named) + "'");
    return program;
  }
  constexpr const wchar_t* kConsole = L"gimp-console-3.exe";
  for (const path& folder :
       {registered_folder(HKEY_CURRENT_USER), registered_folder(HKEY_LOCAL_MACHINE),
        path(variable(L"LOCALAPPDATA")) / L"Programs" / L"GIMP 3",
        path(variable(L"ProgramFiles")) / L"GIMP 3"}) {
    const path program = folder / L"bin" / kConsole;
    std::error_code unreadable;
    if (folder.is_absolute() && std::filesystem::exists(program, unreadable)) return program;
  }
  const path program = program_named(kConsole);
  if (!program.empty()) return program;
  throw std::runtime_error("GIMP was not found; set PLANISH_GIMP to its gimp-console program");
}

}  // namespace planish::batch
