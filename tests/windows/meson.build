# The module's own object code, as it runs on a processor without AVX-512.
shared_module('planish-avx2', 'without_avx512.cc',
  objects: gegl_module.extract_all_objects(recursive: false),
  name_prefix: '',
  dependencies: operations,
  build_by_default: false,
)
