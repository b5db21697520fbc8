// SPDX-License-Identifier: LGPL-3.0-or-later

// Plays gimp-console for planish-batch: it has the plug-in that STAND_IN_PLUG_IN names run the job,
// with GIMP's folder as the place for DLLs.
#include <process.h>
#include <windows.h>

#include <cstdio>
#include <filesystem>

int wmain(int count, wchar_t** words) {
  const std::wstring script = words[count - 1];
  const wchar_t* plug_in = _wgetenv(L"STAND_IN_PLUG_IN");
  if (plug_in == nullptr || !script.ends_with(L"RUN-NONINTERACTIVE)) (gimp-quit 0))")) {
    std::puts("The stand-in has nothing to run.");
    return 1;
  }
  const std::wstring folder = std::filesystem::path(words[0]).parent_path();
  _wputenv_s(L"PATH", folder.c_str());
  return static_cast<int>(_wspawnl(_P_WAIT, plug_in, L"planish", L"planish-batch-job", nullptr));
}
