reference_library = static_library('planish-reference',
  '../reference/kernel_regression.cc',
  '../reference/picture.cc',
  '../reference/pixel_nonlocal.cc',
  '../reference/window_gaussian.cc',
  dependencies: support,
)

core_tests = executable('core-tests',
  'catalogue_test.cc',
  'denoise_test.cc',
  'faults_test.cc',
  'image_test.cc',
  'settings_test.cc',
  'texture_test.cc',
  'effects_test.cc',
  'quality_test.cc',
  cpp_pch: '../pch/testing.h',
  link_with: reference_library,
  dependencies: [support, gtest],
  override_options: quick_build,
)
test('core', core_tests, suite: 'core', timeout: 900)
