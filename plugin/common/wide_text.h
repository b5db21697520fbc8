// SPDX-License-Identifier: LGPL-3.0-or-later

// Between GLib's UTF-8 and the UTF-16 of Windows' functions. For Windows only, and without GLib.
#pragma once

#include <windows.h>

#include <string>
#include <string_view>

namespace planish {

inline std::wstring to_wide(std::string_view text) {
  const auto length = static_cast<int>(text.size());
  std::wstring wide(length, 0);
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), length, wide.data(), length));
  return wide;
}

inline std::string to_utf8(std::wstring_view wide) {
  const auto length = static_cast<int>(wide.size());
  const int most = 3 * length;
  std::string text(most, 0);
  text.resize(
      WideCharToMultiByte(CP_UTF8, 0, wide.data(), length, text.data(), most, nullptr, nullptr));
  return text;
}

}  // namespace planish
