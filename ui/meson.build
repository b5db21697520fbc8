# SPDX-License-Identifier: LGPL-3.0-or-later

# What opens the manual, which the tests for Windows link by itself.
help_sources = files('help.cc', 'widgets.cc')

# Compiled into each plug-in, against its own GTK.
ui_sources = help_sources + files(
  'batch_dialog.cc',
  'batch_summary.cc',
  'chain_dialog.cc',
  'chain_editor.cc',
  'dialog.cc',
  'file_list.cc',
  'file_preview.cc',
  'filter_form.cc',
  'filter_list.cc',
  'list_view.cc',
  'path_entry.cc',
  'picture_view.cc',
  'preset_bar.cc',
  'preview.cc',
  'preview_chain.cc',
  'preview_worker.cc',
  'settings_panel.cc',
)
ui_sources_by_gimp = {'2': files('gimp2_dialog.cc'), '3': files('gimp3_dialog.cc')}
