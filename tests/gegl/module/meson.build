# SPDX-License-Identifier: LGPL-3.0-or-later

module_copy = custom_target(
  input: gegl_module,
  output: '@PLAINNAME@',
  command: [find_program('cp'), '@INPUT@', '@OUTPUT@'],
)

gegl_environment = environment({'LC_ALL': 'C.UTF-8'})
gegl_environment.set('GEGL_PATH', meson.current_build_dir(), gegl.get_variable('pluginsdir'),
  separator: host_machine.system() == 'windows' ? ';' : ':')
# GLib, babl and GEGL never free their types and tables.
gegl_environment.set('ASAN_OPTIONS', 'detect_leaks=0')
