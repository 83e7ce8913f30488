static_tests = executable(
  'static-tests',
  ['forms.cpp', 'forms_test.cpp', 'parser_test.cpp'],
  cpp_args: static_flags,
  dependencies: [test_dep, oracle_dep],
  link_with: derivation_judge,
  override_options: ['optimization=0', 'unity=on'],
)
test('static', static_tests, timeout: 300)
