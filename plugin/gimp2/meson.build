plug_ins += {'2': executable('planish', 'gimp_api.cc', 'image_files.cc', 'main.cc', 'raw_formats.cc',
  procedure_sources, ui_sources, ui_sources_by_gimp['2'], kwargs: plug_in_options)}
