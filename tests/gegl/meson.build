# SPDX-License-Identifier: LGPL-3.0-or-later

# GEGL tries to load whatever else lies in a folder on its path, so the module gets one to itself.
subdir('module')

gegl_test_library = static_library('planish-gegl-test-support', 'graph.cc', dependencies: common)
gegl_test_support = declare_dependency(link_with: gegl_test_library, dependencies: [common, support])

gegl_tests = executable('gegl-tests', 'operation_test.cc',
  cpp_args: '-DPLANISH_SAMPLES="@0@"'.format(meson.project_source_root() / 'tests/data'),
  dependencies: [gegl_test_support, gtest],
  override_options: quick_build,
)
test('gegl', gegl_tests, suite: 'gegl', timeout: 900, depends: module_copy, env: gegl_environment)
