// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/procedures/startup.h"

#include <gegl.h>

#include <optional>
#include <string>

namespace planish {

void start_gegl() {
  constexpr const char* kFolders = "GEGL_PATH";
  std::optional<std::string> before;
  if (const char* folders = g_getenv(kFolders)) before = folders;

  g_setenv(kFolders, "", TRUE);
  gegl_init(nullptr, nullptr);

  // The browser that Help starts inherits the variable, and may start a GIMP in its turn.
  if (before) {
    g_setenv(kFolders, before->c_str(), TRUE);
  } else {
    g_unsetenv(kFolders);
  }
}

}  // namespace planish
