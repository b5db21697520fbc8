# Compiled into each plug-in, against its own GTK.
ui_sources = files(
  'batch_dialog.cc',
  'preview.cc',
  'settings_panel.cc',
  'widgets.cc',
)
ui_sources_by_gimp = {'2': files('gimp2_dialog.cc'), '3': files('gimp3_dialog.cc')}
