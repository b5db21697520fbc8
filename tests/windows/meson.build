# SPDX-License-Identifier: LGPL-3.0-or-later

# The module's own object code, as it runs on a processor without AVX-512.
avx2_module = shared_module('planish-avx2', 'without_avx512.cc',
  objects: gegl_module.extract_all_objects(recursive: false),
  name_prefix: '',
  dependencies: operations,
  build_by_default: false,
)

if '3' not in plug_ins
  subdir_done()
endif

alias_target('windows-test-helpers',
  avx2_module,
  shared_module('libgimp-stand-in', 'libgimp_stand_in.cc',
    name_prefix: '',
    dependencies: [gegl, gimp_libraries[0]],
    build_by_default: false,
  ),
  executable('console-stand-in', 'console_stand_in.cc', link_args: '-municode', build_by_default: false),
  executable('open-outside', 'open_outside.cc',
    objects: plug_ins['3'].extract_objects(help_sources),
    dependencies: plug_in_options['dependencies'],
    link_args: '-municode',
    build_by_default: false,
  ),
)
