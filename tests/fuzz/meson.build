executable('fuzzer', 'fuzzer.cc', dependencies: support, link_args: '-fsanitize=fuzzer')
