// SPDX-License-Identifier: LGPL-3.0-or-later

#include "plugin/common/translation.h"

#include <glib.h>
#include <libintl.h>

#include "filters/settings/messages.h"
#include "plugin/common/location.h"

namespace planish {

void start_translation() {
#ifdef G_OS_WIN32
  // The other function takes the system's code page, which lacks most letters.
  gunichar2* folder = g_utf8_to_utf16(locale_folder().c_str(), -1, nullptr, nullptr, nullptr);
  wbindtextdomain(kTextDomain, reinterpret_cast<wchar_t*>(folder));
  g_free(folder);
#else
  bindtextdomain(kTextDomain, locale_folder().c_str());
#endif
  bind_textdomain_codeset(kTextDomain, "UTF-8");
  set_translator([](const char* english) { return g_dgettext(kTextDomain, english); });
}

}  // namespace planish
