// SPDX-License-Identifier: LGPL-3.0-or-later

// The entry points of planish.so. Every program that uses GEGL loads it, so they do little.
#include <gegl-plugin.h>
#include <gmodule.h>

#include "filters/catalogue/catalogue.h"
#include "plugin/common/translation.h"
#include "plugin/gegl/operation.h"

extern "C" {

// GEGL unloads a module between registering and using it; static types need it to stay.
G_MODULE_EXPORT const gchar* g_module_check_init(GModule* module) {
  g_module_make_resident(module);
  return nullptr;
}

G_MODULE_EXPORT const GeglModuleInfo* gegl_module_query(GTypeModule* /*module*/) {
  static const GeglModuleInfo info = {GEGL_MODULE_ABI_VERSION};
  return &info;
}

G_MODULE_EXPORT gboolean gegl_module_register(GTypeModule* /*module*/) {
  try {
    planish::start_translation();
    for (const planish::Filter* filter : planish::catalogue()) planish::register_operation(*filter);
    return TRUE;
  } catch (const std::exception& error) {
    g_warning("Planish could not be loaded: %s", error.what());
    return FALSE;
  }
}
}
