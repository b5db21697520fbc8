# SPDX-License-Identifier: LGPL-3.0-or-later

file_dependencies = [
  dependency('gio-2.0', required: false, include_type: 'system'),
  # Linked in, as its name differs between systems.
  dependency('libjpeg', version: '>= 2.1', static: true, required: false, include_type: 'system'),
  # Only its header is used.
  dependency('stb', required: false, include_type: 'system').partial_dependency(compile_args: true, includes: true),
]
picture_files = dependency('', required: false)
foreach each : file_dependencies
  if not each.found()
    subdir_done()
  endif
endforeach

picture_files_library = static_library('planish-files',
  'exif.cc',
  'inspection.cc',
  'job_folder.cc',
  'jpeg_codec.cc',
  'jpeg_metadata.cc',
  'jpeg_segments.cc',
  'losses.cc',
  'outline.cc',
  'packed.cc',
  'partial_file.cc',
  'paths.cc',
  'photoshop.cc',
  'radiance.cc',
  'regions.cc',
  'report.cc',
  'result_paths.cc',
  'thumbnails.cc',
  'tiff.cc',
  'xmp.cc',
  'xmp_tree.cc',
  cpp_pch: '../../filters/pch/standard.h',
  dependencies: [core, file_dependencies],
)
picture_files = declare_dependency(
  link_with: picture_files_library,
  # Or our libjpeg would stand in for the one that GTK's libraries were linked with.
  link_args: cpp.get_supported_link_arguments('-Wl,--exclude-libs,libjpeg.a'),
  dependencies: [core, file_dependencies],
)
