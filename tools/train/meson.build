# SPDX-License-Identifier: LGPL-3.0-or-later

shared_module('training-bridge', 'bridge.cc', '../../tests/support/run.cc',
  name_prefix: '',
  dependencies: core,
  build_by_default: false,
)
