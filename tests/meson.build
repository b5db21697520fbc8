# SPDX-License-Identifier: LGPL-3.0-or-later

gtest = dependency('gtest_main', required: get_option('tests'), include_type: 'system')
if not gtest.found()
  subdir_done()
endif

support_library = static_library('planish-test-support',
  'support/cases.cc',
  'support/damage.cc',
  'support/example_filter.cc',
  'support/pictures.cc',
  'support/run.cc',
  'support/sketch.cc',
  'support/traits.cc',
  dependencies: core,
)
support = declare_dependency(link_with: support_library, dependencies: core)

# Test bodies only set things up, and compile much sooner unoptimised.
quick_build = ['optimization=0']

python = find_program('python3')

subdir('core')
subdir('po')
subdir('promises')
test('manual', python, args: [make_manual, describe], suite: 'manual')
test('architecture', python, args: files('architecture_test.py'), suite: 'manual')
commands = meson.is_cross_build() ? [] : [get_variable('score', []), get_variable('batch_command', [])]
test('version', python, args: [files('version_test.py'), meson.project_version(), commands], suite: 'manual')
if get_option('fuzzer')
  subdir('fuzz')
endif
if gegl.found()
  if picture_files.found()
    subdir('files')
  endif
  subdir('gegl')
  subdir('score')
endif
subdir('gimp')
if gegl.found() and host_machine.system() == 'windows'
  subdir('windows')
endif
