# SPDX-License-Identifier: LGPL-3.0-or-later

files_tests = executable('files-tests',
  'arbitrary_file.cc',
  'contents_test.cc',
  'damage_test.cc',
  'metadata_test.cc',
  'presets_test.cc',
  'samples.cc',
  'writing_test.cc',
  dependencies: [picture_files, gtest],
  override_options: quick_build,
)
test('files', files_tests, suite: 'files', timeout: 300)
