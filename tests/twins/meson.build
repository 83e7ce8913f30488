twin_tests = executable(
  'twin-tests',
  ['long_rounds_test.cpp', 'property_test.cpp', 'recipe.cpp'],
  dependencies: test_dep,
  override_options: ['optimization=1', 'unity=on'],
)
test('twins', twin_tests, timeout: 900)
