# SPDX-License-Identifier: LGPL-3.0-or-later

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
  'common/chain.cc',
  'common/location.cc',
  'common/renderer.cc',
  'common/translation.cc',
  cpp_args: [
    '-DPLANISH_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
    '-DPLANISH_HELP_DIR="@0@"'.format(get_option('prefix') / own_data_dir / 'help'),
  ],
  dependencies: host_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)
common = declare_dependency(link_with: common_library, dependencies: host_dependencies)

subdir('gegl')
subdir('files')

procedure_sources = files(
  'batch/batch.cc',
  'batch/batch_run.cc',
  'batch/comparing.cc',
  'batch/conversion.cc',
  'batch/direct_jpeg.cc',
  'batch/direct_tiff.cc',
  'batch/exporting.cc',
  'batch/gimp_tags.cc',
  'batch/images.cc',
  'batch/inputs.cc',
  'batch/loading.cc',
  'batch/options.cc',
  'batch/profiles.cc',
  'batch/shell_job.cc',
  'batch/through_gimp.cc',
  'procedures/chain_procedure.cc',
  'procedures/drawable.cc',
  'procedures/presets.cc',
  'procedures/procedures.cc',
  'procedures/recipe.cc',
  'procedures/split_layers.cc',
  'procedures/startup.cc',
)

# With those, what each version of libgimp needs.
glue_sources_by_gimp = {
  '2': files('gimp2/gimp_api.cc', 'batch/image_files_gimp2.cc', 'gimp2/raw_formats.cc'),
  '3': files('gimp3/arguments.cc', 'gimp3/gimp_api.cc', 'batch/image_files_gimp3.cc',
    'procedures/effects_gimp3.cc'),
}
