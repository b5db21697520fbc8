#include "plugin/common/translation.h"

#include <glib.h>
#include <libintl.h>

#include "filters/settings/messages.h"
#include "plugin/common/location.h"

namespace planish {

void start_translation() {
  bindtextdomain(kTextDomain, locale_folder().c_str());
  bind_textdomain_codeset(kTextDomain, "UTF-8");
  set_translator([](const char* english) { return g_dgettext(kTextDomain, english); });
}

}  // namespace planish
