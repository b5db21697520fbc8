# SPDX-License-Identifier: LGPL-3.0-or-later

if msgfmt.found() and xgettext.found()
  test('catalogues', python,
    args: [files('catalogues_test.py'), xgettext.full_path(), xgettext_arguments],
    suite: 'po',
  )
endif
