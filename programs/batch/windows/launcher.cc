// SPDX-License-Identifier: LGPL-3.0-or-later

// planish-batch.exe. The command itself is planish-batch.dll, which needs GIMP's GLib, and Windows
// would not find that. A .cmd file that set PATH would have cmd read the file names as commands.
#include <cstdio>
#include <stdexcept>
#include <vector>

#include "plugin/common/wide_text.h"
#include "programs/batch/windows/find_gimp.h"

namespace planish::batch {
namespace {

using Main = int (*)(int count, char** words);

// While it lasts, the console shows the command's UTF-8.
class Utf8Console {
 public:
  Utf8Console() { SetConsoleOutputCP(CP_UTF8); }
  ~Utf8Console() { SetConsoleOutputCP(before_); }
  Utf8Console(const Utf8Console&) = delete;
  Utf8Console& operator=(const Utf8Console&) = delete;

 private:
  UINT before_ = GetConsoleOutputCP();
};

std::filesystem::path command_library() {
  std::wstring own(UNICODE_STRING_MAX_CHARS, 0);
  own.resize(GetModuleFileNameW(nullptr, own.data(), own.size()));
  return std::filesystem::path(own).replace_filename(L"planish-batch.dll");
}

Main load_command(const std::filesystem::path& libraries) {
  const std::filesystem::path command = command_library();
  if (!std::filesystem::exists(command)) {
    throw std::runtime_error("there is no '" + to_utf8(command.native()) + "'; install again");
  }
  SetDllDirectoryW(libraries.c_str());
  HMODULE library = LoadLibraryW(command.c_str());
  const FARPROC entry = library != nullptr ? GetProcAddress(library, "planish_batch") : nullptr;
  if (entry == nullptr) {
    const std::string code = std::to_string(GetLastError());
    throw std::runtime_error("the libraries of a 64-bit GIMP 3 could not be loaded from '" +
                             to_utf8(libraries.native()) + "' (Windows error " + code + ")");
  }
  return reinterpret_cast<Main>(reinterpret_cast<void*>(entry));
}

int launch(int count, wchar_t** wide_words) {
  const std::filesystem::path gimp = find_gimp_console();
  SetEnvironmentVariableW(L"PLANISH_GIMP", gimp.c_str());
  const Main command = load_command(gimp.parent_path());

  std::vector<std::string> words(count);
  std::vector<char*> pointers(count + 1);
  for (int i = 0; i < count; ++i) {
    words[i] = to_utf8(wide_words[i]);
    pointers[i] = words[i].data();
  }
  return command(count, pointers.data());
}

}  // namespace
}  // namespace planish::batch

int wmain(int count, wchar_t** words) {
  const planish::batch::Utf8Console console;
  int status = 2;
  try {
    status = planish::batch::launch(count, words);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "planish-batch: %s\n", error.what());
  }
  // While the console still takes UTF-8.
  std::fflush(nullptr);
  return status;
}
