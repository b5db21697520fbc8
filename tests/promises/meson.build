test('interface', python, args: [files('interface_test.py'), describe], suite: 'promises')
