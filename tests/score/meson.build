# SPDX-License-Identifier: LGPL-3.0-or-later

test('score', import('python').find_installation('python3'),
  args: [files('score_test.py'), score],
  # Without an installed Planish, which would take the place of the operations under test.
  env: {'GEGL_PATH': gegl.get_variable('pluginsdir'), 'PYTHONUTF8': '1'},
  suite: 'score',
  timeout: 300,
)
