reference_library = static_library('planish-reference',
  '../reference/picture.cc',
  '../reference/window_gaussian.cc',
  dependencies: support,
)

core_tests = executable('core-tests',
  'denoise_test.cc',
  'effects_test.cc',
  'quality_test.cc',
  link_with: reference_library,
  dependencies: [support, gtest],
  override_options: quick_build,
)
test('core', core_tests, suite: 'core', timeout: 900)
