context_tests = executable(
  'context-tests',
  ['backtrack.cpp', 'property_test.cpp', 'sharing_test.cpp', 'spec.cpp', 'translate.cpp'],
  dependencies: test_dep,
  override_options: ['optimization=0', 'unity=on', 'unity_size=5'],
)
test('context', context_tests, timeout: 300)
