# SPDX-License-Identifier: LGPL-3.0-or-later

wanted = get_option('benchmarks')
google_benchmark = dependency('benchmark', required: wanted, include_type: 'system')
opencv_libraries = []
foreach name : ['core', 'imgproc', 'photo', 'ximgproc']
  opencv_libraries += cpp.find_library('opencv_' + name, required: wanted)
endforeach
if not google_benchmark.found() or not opencv_libraries[-1].found()
  subdir_done()
endif

# OpenCV's pkg-config file comes only with all fifty of its modules.
opencv = declare_dependency(
  include_directories: include_directories('/usr/include/opencv4', is_system: true),
  dependencies: opencv_libraries,
)

executable('planish-benchmark', 'cores.cc', 'kernels.cc', 'main.cc', 'painting.cc',
  'peak.cc', 'peers.cc', 'previews.cc', 'sizes.cc', 'subject.cc',
  cpp_args: '-DPLANISH_GEGL_OPERATIONS="@0@"'.format(gegl.get_variable('pluginsdir')),
  dependencies: [operations, google_benchmark, opencv],
)

executable('planish-time', 'subject.cc', 'time.cc', 'traffic.cc',
  dependencies: [common, opencv, dependency('dl')],
  export_dynamic: true,
)
