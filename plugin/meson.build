plug_ins = {}

gegl = dependency('gegl-0.4', version: '>= 0.4.42', required: get_option('gegl'), include_type: 'system')
if not gegl.found()
  subdir_done()
endif

host_dependencies = [
  core,
  gegl,
  dependency('gmodule-2.0', include_type: 'system'),
  dependency('intl'),
  dependency('dl', required: false),
]

common_library = static_library('planish-common',
  'common/buffers.cc',
  'common/renderer.cc',
  'common/translation.cc',
  cpp_args: '-DPLANISH_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  dependencies: host_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)
common = declare_dependency(link_with: common_library, dependencies: host_dependencies)

subdir('gegl')

procedure_sources = files(
  'batch/batch.cc',
  'batch/direct_jpeg.cc',
  'batch/inputs.cc',
  'batch/inspection.cc',
  'batch/jpeg_segments.cc',
  'batch/metadata.cc',
  'batch/options.cc',
  'batch/paths.cc',
  'batch/radiance.cc',
  'batch/shell_job.cc',
  'batch/through_gimp.cc',
  'procedures/drawable.cc',
  'procedures/procedures.cc',
  'procedures/split_layers.cc',
)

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
    file_libraries = [
      dependency('gexiv2', version: '>= 0.14', include_type: 'system'),
      # Linked in, as GIMP does not bring it along.
      dependency('libturbojpeg', version: '>= 2.1', static: true, include_type: 'system'),
      # Only its header is used.
      dependency('stb', include_type: 'system').partial_dependency(compile_args: true, includes: true),
    ]
    plug_in_options = {
      'cpp_args': '-DPLANISH_GIMP=' + version,
      'dependencies': [common, gimp, file_libraries],
      'win_subsystem': 'windows',
      'install': true,
      'install_dir': plug_in_dir / 'planish',
    }
    subdir('gimp' + version)
  endif
endforeach

if plug_ins.keys() != []
  install_data('../tools/planish-batch', install_dir: get_option('bindir'))
  install_data('../tools/packaging/org.gimp.GIMP.Plugin.Planish.metainfo.xml',
    install_dir: get_option('datadir') / 'metainfo')
endif
