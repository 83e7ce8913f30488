twin_tests = executable(
  'twin-tests',
  ['property_test.cpp', 'recipe.cpp'],
  dependencies: test_dep,
  override_options: ['optimization=1', 'unity=on'],
)
test('twins', twin_tests, timeout: 900)
