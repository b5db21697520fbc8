# SPDX-License-Identifier: LGPL-3.0-or-later

pytest = find_program('pytest-3', 'pytest', required: false)

foreach version, plug_in : plug_ins
  installed = [plug_in, gegl_module, score, batch_command, catalogues, help]
  variables = {
    'PLANISH_BUILD': meson.project_build_root(),
    'PLANISH_GIMP_MAJOR': version,
    'PLANISH_PYTEST': pytest.found() ? pytest.full_path() : '',
    'PYTHONDONTWRITEBYTECODE': '1',
  }

  # In two halves, each with a GIMP of its own, so that they share the cores.
  foreach name, marker : {'procedures': 'not outside', 'dialogs-and-commands': 'outside'}
    test('gimp@0@-@1@'.format(version, name), find_program('run'),
      args: ['-m', marker],
      env: variables,
      depends: installed,
      suite: 'gimp',
      timeout: 1800,
      priority: 1,
    )
  endforeach

  if version == '3'
    run_target('stored-effects',
      command: [find_program('python3'), files('stored_effects.py')],
      env: variables,
      depends: installed,
    )
  endif
endforeach
