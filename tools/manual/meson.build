describe = executable('describe', 'describe.cc', dependencies: core, override_options: ['optimization=0'])
