# SPDX-License-Identifier: LGPL-3.0-or-later

plug_ins = {}

subdir('score')
if not gegl.found()
  subdir_done()
endif

manifest = []
if host_machine.system() == 'windows'
  subdir('windows')
endif

foreach version : ['3', '2']
  gimp = dependency('gimpui-@0@.0'.format(version), version: '>= 2.10.22',
    required: get_option('gimp' + version), include_type: 'system')
  if gimp.found()
    # GIMP runs plug-ins/NAME/NAME.
    plug_in_dir = get_option('gimp_plugin_dir')
    if plug_in_dir == ''
      # GIMP's own folder, moved under our prefix: distributions do not agree on it.
      libgimp = dependency('gimp-@0@.0'.format(version))
      plug_in_dir = libgimp.get_variable('gimplibdir').replace(libgimp.get_variable('prefix'), get_option('prefix')) / 'plug-ins'
    endif
    if not picture_files.found()
      error('The plug-in needs libjpeg-turbo as a static library, libtiff and stb_image.')
    endif
    # Not all that GIMP lists: the linker would keep gexiv2, whose name differs in 3.0 and 3.2.
    gimp_libraries = [
      gimp.partial_dependency(compile_args: true, includes: true),
      dependency('gtk+-@0@.0'.format(version), include_type: 'system'),
    ]
    foreach name : ['gimpui', 'gimpwidgets', 'gimp', 'gimpcolor', 'gimpbase']
      gimp_libraries += cpp.find_library('@0@-@1@.0'.format(name, version), dirs: gimp.get_variable('libdir'))
    endforeach
    plug_in_options = {
      'cpp_args': '-DPLANISH_GIMP=' + version,
      'cpp_pch': '../../plugin/pch/host.h',
      'dependencies': [common, picture_files, gimp_libraries],
      'win_subsystem': 'windows',
      'install': true,
      'install_dir': plug_in_dir / 'planish',
    }
    plug_in_sources = [procedure_sources, glue_sources_by_gimp[version], ui_sources, ui_sources_by_gimp[version], manifest]
    subdir('gimp' + version)
  endif
endforeach

if plug_ins.keys() != []
  subdir('batch')
  install_data('../tools/packaging/org.gimp.GIMP.Plugin.Planish.metainfo.xml',
    install_dir: get_option('datadir') / 'metainfo')
endif
