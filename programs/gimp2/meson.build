plug_ins += {'2': executable('planish', 'main.cc', plug_in_sources, kwargs: plug_in_options)}
