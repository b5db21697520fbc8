plug_ins += {'3': executable('planish', 'arguments.cc', 'gimp_api.cc', 'image_files.cc', 'main.cc',
  procedure_sources, ui_sources, ui_sources_by_gimp['3'], kwargs: plug_in_options)}
