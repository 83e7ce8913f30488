variable_tests = executable(
  'variable-tests',
  ['backtrack.cpp', 'property_test.cpp', 'spec.cpp', 'translate.cpp'],
  dependencies: test_dep,
  override_options: ['optimization=0', 'unity=on'],
)
test('variables', variable_tests, timeout: 300)
