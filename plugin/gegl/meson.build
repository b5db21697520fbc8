# SPDX-License-Identifier: LGPL-3.0-or-later

gegl_module_dir = get_option('gegl_module_dir')
if gegl_module_dir == ''
  # GEGL's own folder, moved under our prefix: meson's guess at libdir is not always GEGL's.
  gegl_module_dir = gegl.get_variable('pluginsdir').replace(gegl.get_variable('prefix'), get_option('prefix'))
endif

operations_library = static_library('planish-operations',
  'block_store.cc',
  'operation.cc',
  'picker_frame.cc',
  'properties.cc',
  cpp_args: '-DG_LOG_DOMAIN="Planish"',
  dependencies: common,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)
operations = declare_dependency(link_with: operations_library, dependencies: common)

gegl_module = shared_module('planish', 'module.cc',
  name_prefix: '',
  name_suffix: host_machine.system() == 'darwin' ? 'dylib' : [],
  dependencies: operations,
  gnu_symbol_visibility: 'inlineshidden',
  install: true,
  install_dir: gegl_module_dir,
)
