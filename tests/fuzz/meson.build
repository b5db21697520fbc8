# SPDX-License-Identifier: LGPL-3.0-or-later

executable('fuzzer', 'fuzzer.cc', dependencies: support, link_args: '-fsanitize=fuzzer')
if gegl.found() and picture_files.found()
  executable('files-fuzzer', 'files_fuzzer.cc', '../files/arbitrary_file.cc',
    dependencies: picture_files,
    link_args: '-fsanitize=fuzzer',
  )
endif
