# SPDX-License-Identifier: LGPL-3.0-or-later

test('interface', python, args: [files('interface_test.py'), describe], suite: 'promises')
