describe = executable('describe', 'describe.cc', dependencies: core, override_options: ['optimization=0'])
make_manual = files('make.py')

if gegl.found()
  run_target('manual', command: [make_manual, describe, gegl_module])
endif
