shared_module('training-bridge', 'bridge.cc', '../../tests/support/run.cc',
  name_prefix: '',
  dependencies: core,
  build_by_default: false,
)
