# SPDX-License-Identifier: LGPL-3.0-or-later

file_dependencies = [
  dependency('gio-2.0', required: false, include_type: 'system'),
  # Linked in, as its name differs between systems.
  dependency('libjpeg', version: '>= 2.1', static: true, required: false, include_type: 'system'),
  # GIMP needs it too, and so brings it on every system.
  dependency('libtiff-4', version: '>= 4.5', required: false, include_type: 'system'),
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
  'codecs/inks.cc',
  'codecs/jpeg_codec.cc',
  'codecs/lab.cc',
  'codecs/libtiff.cc',
  'codecs/packed.cc',
  'codecs/psd_merged.cc',
  'codecs/radiance.cc',
  'codecs/second_opinion.cc',
  'codecs/stb.cc',
  'codecs/tiff_image.cc',
  'codecs/tiff_samples.cc',
  'disk/partial_file.cc',
  'disk/paths.cc',
  'disk/result_paths.cc',
  'inspection/contents.cc',
  'inspection/heif_reader.cc',
  'inspection/inspection.cc',
  'inspection/jpeg_xl_reader.cc',
  'inspection/plain_readers.cc',
  'inspection/psd_reader.cc',
  'inspection/tiff_reader.cc',
  'inspection/web_readers.cc',
  'messages/job_folder.cc',
  'metadata/exif.cc',
  'metadata/gain_map.cc',
  'metadata/jpeg_metadata.cc',
  'metadata/photoshop.cc',
  'metadata/png_metadata.cc',
  'metadata/regions.cc',
  'metadata/thumbnails.cc',
  'metadata/tiff_copy.cc',
  'metadata/xmp.cc',
  'metadata/xmp_tree.cc',
  'presets/preset_text.cc',
  'reports/losses.cc',
  'reports/report.cc',
  'structure/jpeg_segments.cc',
  'structure/outline.cc',
  'structure/png_chunks.cc',
  'structure/psd.cc',
  'structure/tiff.cc',
  'structure/tiff_pages.cc',
  cpp_pch: '../../filters/pch/standard.h',
  dependencies: [core, file_dependencies],
)
picture_files = declare_dependency(
  link_with: picture_files_library,
  # Or our libjpeg would stand in for the one that GTK's libraries were linked with.
  link_args: cpp.get_supported_link_arguments('-Wl,--exclude-libs,libjpeg.a'),
  dependencies: [core, file_dependencies],
)
