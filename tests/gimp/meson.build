pytest = find_program('pytest-3', 'pytest', required: false)

# Two runs for each GIMP, so that they share the cores: each starts a GIMP of its own.
foreach version, plug_in : plug_ins
  foreach name, marker : {'procedures': 'not outside', 'dialogs-and-commands': 'outside'}
    test('gimp@0@-@1@'.format(version, name), find_program('run'),
      args: ['-m', marker],
      env: {
        'PLANISH_BUILD': meson.project_build_root(),
        'PLANISH_GIMP_MAJOR': version,
        'PLANISH_PYTEST': pytest.found() ? pytest.full_path() : '',
      },
      depends: [plug_in, gegl_module, score],
      suite: 'gimp',
      timeout: 1800,
      priority: 1,
    )
  endforeach
endforeach
