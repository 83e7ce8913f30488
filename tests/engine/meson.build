# These reach into the library, which a shared one does not allow.
if get_option('default_library') != 'static'
  subdir_done()
endif

engine_tests = executable(
  'engine-tests',
  ['byte_run_test.cpp'],
  include_directories: include_directories('../../src'),
  dependencies: test_dep,
  override_options: ['optimization=0', 'unity=on', 'unity_size=8'],
)
test('engine', engine_tests, timeout: 300)
