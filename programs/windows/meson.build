# SPDX-License-Identifier: LGPL-3.0-or-later

manifest = import('windows').compile_resources('planish.rc',
  depend_files: 'planish.manifest',
  include_directories: include_directories('.'),
)
