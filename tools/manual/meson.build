# SPDX-License-Identifier: LGPL-3.0-or-later

describe = executable('describe', 'describe.cc', dependencies: core, override_options: ['optimization=0'])
make_manual = files('make.py')

if gegl.found()
  run_target('manual', command: [make_manual, describe, gegl_module])
endif

help = []
# The distribution's own Python has its packages, whichever comes first on PATH.
foreach candidate : ['python3', '/usr/bin/python3']
  help_python = import('python').find_installation(candidate, modules: ['markdown'], required: false)
  if help_python.found()
    help = custom_target('help',
      output: 'help',
      command: [help_python, files('help.py'), '@OUTPUT@'],
      build_always_stale: true,
      install: true,
      install_dir: own_data_dir,
    )
    break
  endif
endforeach
