# SPDX-License-Identifier: LGPL-3.0-or-later

project('planish', 'cpp',
  version: '1.2.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=2'],
)

cpp = meson.get_compiler('cpp')

add_project_arguments(
  cpp.get_supported_arguments(
    # A fused multiply-add only where the source asks for one, so that a pixel's value does not
    # depend on which copy of a loop computed it.
    '-ffp-contract=off',
    # These let loops with square roots and selections vectorise; neither changes a value.
    '-fno-math-errno',
    '-fno-trapping-math',
    # Declarations name only the fields that differ from their defaults.
    '-Wno-missing-field-initializers',
  ),
  language: 'cpp',
)

if host_machine.system() == 'windows' and cpp.get_id() == 'gcc'
  # GCC aligns Windows' stack to 16 bytes, yet stores wider vectors on it as if they were aligned.
  add_project_arguments('-Wa,-muse-unaligned-vector-move', language: 'cpp')
endif

if get_option('fuzzer')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'cpp')
endif

root_include = include_directories('.')
own_data_dir = get_option('datadir') / 'planish'

# A header, so that a new version recompiles only the files that show it.
configure_file(output: 'planish_version.h',
  configuration: {'PLANISH_VERSION': '"@0@"'.format(meson.project_version())})

subdir('filters')
subdir('po')
subdir('ui')
subdir('plugin')
subdir('programs')
if gegl.found()
  subdir('tools/benchmark')
endif
subdir('tools/manual')
subdir('tools/train')
subdir('tests')

summary({
  'Manual as HTML': help_python.found(),
  'GEGL operations': gegl.found(),
  'GIMP 3 plug-in': '3' in plug_ins,
  'GIMP 2.10 plug-in': '2' in plug_ins,
}, bool_yn: true)
