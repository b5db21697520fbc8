# SPDX-License-Identifier: LGPL-3.0-or-later

catalogues = []

# Without gettext's tools, everything is built and speaks English.
msgfmt = find_program('msgfmt', required: false)
xgettext = find_program('xgettext', required: false)
if not msgfmt.found()
  subdir_done()
endif

xgettext_arguments = [
  '--from-code=UTF-8',
  '--keyword=N_',
  '--keyword=translate',
  '--keyword=message',
  # Line numbers would change the catalogues with every edit of the sources.
  '--add-location=file',
  '--copyright-holder=The Planish developers',
]
catalogues = import('i18n').gettext('planish', args: xgettext_arguments)[0]
