// SPDX-License-Identifier: LGPL-3.0-or-later

// As much of libgimp as a batch of JPEG files needs, so that the real plug-in can run one without
// GIMP. Wine loads a program whose other imports are missing, and ends it if one is called.
#include <libgimp/gimp.h>

namespace {

GimpRunFunc run_procedure = nullptr;

}  // namespace

// Runs the procedure that the only argument names.
gint gimp_main(GType type, gint count, gchar** words) {
  if (count != 2) return 1;
  GIMP_PLUG_IN_CLASS(g_type_class_ref(type))->create_procedure(nullptr, words[1]);
  if (run_procedure == nullptr) return 1;
  run_procedure(nullptr, nullptr, nullptr);
  return 0;
}

GType gimp_plug_in_get_type() {
  static const GType type =
      g_type_register_static_simple(G_TYPE_OBJECT, "GimpPlugIn", sizeof(GimpPlugInClass), nullptr,
                                    sizeof(GimpPlugIn), nullptr, GTypeFlags{});
  return type;
}

GimpProcedure* gimp_procedure_new(GimpPlugIn*, const gchar*, GimpPDBProcType, GimpRunFunc run,
                                  gpointer, GDestroyNotify) {
  run_procedure = run;
  return nullptr;
}

// clang-format off
GType gimp_run_mode_get_type() { return G_TYPE_ENUM; }
void gimp_procedure_set_documentation(GimpProcedure*, const gchar*, const gchar*, const gchar*) {}
void gimp_procedure_set_attribution(GimpProcedure*, const gchar*, const gchar*, const gchar*) {}
void gimp_procedure_add_enum_argument(GimpProcedure*, const gchar*, const gchar*, const gchar*,
                                      GType, gint, GParamFlags) {}
GimpValueArray* gimp_procedure_new_return_values(GimpProcedure*, GimpPDBStatusType, GError*) {
  return nullptr;
}
gint gimp_value_array_length(const GimpValueArray*) { return 0; }
GimpPlugIn* gimp_get_plug_in() { return nullptr; }
void gimp_plug_in_set_pdb_error_handler(GimpPlugIn*, GimpPDBErrorHandler) {}
GimpPDB* gimp_get_pdb() { return nullptr; }
gboolean gimp_pdb_procedure_exists(GimpPDB*, const gchar*) { return TRUE; }
gboolean gimp_progress_init(const gchar*) { return TRUE; }
gboolean gimp_progress_set_text(const gchar*) { return TRUE; }
gboolean gimp_progress_update(gdouble) { return TRUE; }
// clang-format on
