# SPDX-License-Identifier: LGPL-3.0-or-later

# The core's tests use these too, so they are built without GEGL.
metrics_library = static_library('planish-metrics',
  'fourier.cc',
  'gradient_histogram.cc',
  'phase_congruency.cc',
  'quality.cc',
  dependencies: core,
)
metrics = declare_dependency(link_with: metrics_library, dependencies: core)

if not gegl.found()
  subdir_done()
endif

score = executable('planish-score',
  'blend.cc',
  'chain.cc',
  'commands.cc',
  'files.cc',
  'main.cc',
  'table.cc',
  dependencies: [metrics, operations],
  install: true,
)
