highway = dependency('libhwy', version: '>= 1.0.3', include_type: 'system')

# The kernels keep vectors in arrays, which scalable vectors do not allow; SSSE3 is not worth its
# compile time.
highway_args = ['-DHWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)']

core_sources = files(
  'catalogue.cc',
  'graph/blocks.cc',
  'graph/input.cc',
  'graph/job.cc',
  'graph/measurer.cc',
  'graph/resample.cc',
  'graph/scene.cc',
  'graph/stage.cc',
  'image/colour.cc',
  'image/image.cc',
  'image/memory.cc',
  'image/runner.cc',
  'kernels/aggregation.cc',
  'kernels/cell_clusters.cc',
  'kernels/edge_snap.cc',
  'kernels/gaussian.cc',
  'kernels/group_wiener.cc',
  'kernels/interleave.cc',
  'kernels/joint_bilateral.cc',
  'kernels/patch_groups.cc',
  'kernels/pixel_shrinkage.cc',
  'kernels/pyramid.cc',
  'kernels/variation.cc',
  'kernels/window_mean.cc',
  'measure/block_energy.cc',
  'measure/fourier.cc',
  'measure/gradient_histogram.cc',
  'measure/noise.cc',
  'measure/noise_profile.cc',
  'measure/phase_congruency.cc',
  'measure/quality.cc',
  'settings/controls.cc',
  'settings/messages.cc',
  'settings/parameter.cc',
  'settings/settings.cc',
  'smoothers/at_scale.cc',
  'smoothers/denoise.cc',
  'smoothers/denoise_nonlocal.cc',
  'smoothers/kernel_regression.cc',
  'smoothers/noise_reduction.cc',
  'smoothers/pixel_nonlocal.cc',
  'smoothers/smoother.cc',
  'smoothers/window_gaussian.cc',
  'smoothers/window_pyramid.cc',
)

core_library = static_library('planish-core', core_sources,
  include_directories: root_include,
  cpp_args: highway_args,
  dependencies: [highway, dependency('threads')],
  gnu_symbol_visibility: 'inlineshidden',
  pic: true,
)

core = declare_dependency(
  link_with: core_library,
  include_directories: root_include,
  compile_args: highway_args,
  dependencies: [highway, dependency('threads')],
)
