# SPDX-License-Identifier: LGPL-3.0-or-later

batch_sources = files(
  'command_line.cc',
  'gimp_process.cc',
  'help.cc',
  'json.cc',
  'main.cc',
  'progress_bar.cc',
)
batch_options = {
  'dependencies': [picture_files, common],
  'install': true,
}

if host_machine.system() == 'windows'
  shared_module('planish-batch', batch_sources, 'windows/child_process.cc',
    name_prefix: '',
    install_dir: get_option('bindir'),
    kwargs: batch_options,
  )
  batch_command = executable('planish-batch', 'windows/find_gimp.cc', 'windows/launcher.cc', manifest,
    include_directories: root_include,
    link_args: '-municode',
    install: true,
  )
else
  batch_command = executable('planish-batch', batch_sources, 'posix/child_process.cc',
    kwargs: batch_options,
  )
endif
