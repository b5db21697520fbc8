gio = dependency('gio-2.0', include_type: 'system')

picture_files_library = static_library('planish-files',
  'paths.cc',
  dependencies: [core, gio],
)
picture_files = declare_dependency(link_with: picture_files_library, dependencies: [core, gio])
