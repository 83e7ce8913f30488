# Needs only the library, so that a build for ThreadSanitizer is short.
test('threads', executable('thread-tests', 'threads_test.cpp', dependencies: test_dep), timeout: 300)

if not get_option('examples')
  subdir_done()
endif

languages = [example_grammars['c'], example_grammars['java'], example_grammars['lua']]
shapes_dep = declare_dependency(
  link_with: static_library(
    'shapes',
    ['bare_shapes.cpp', 'language_shapes.cpp'],
    include_directories: '..',
    dependencies: languages,
  ),
  dependencies: languages,
)

limit_tests = executable(
  'limit-tests',
  ['cache_test.cpp', 'depth_test.cpp', 'forest_test.cpp', 'grammar_size_test.cpp', 'growth_test.cpp', 'hopeless_test.cpp', 'ordinary_test.cpp', 'variable_test.cpp'],
  dependencies: [test_dep, shapes_dep, example_grammars['json']],
  override_options: ['optimization=0', 'unity=on', 'unity_size=8'],
)
# Without Boost.Context, these depths end in a limit error.
if boost_context.found()
  test('limits', limit_tests, timeout: 300)
  test('limits-slow', limit_tests, args: '[slow]', suite: 'slow', timeout: 600)
endif

# On its own, because it replaces operator new.
allocation_tests = executable(
  'allocation-tests',
  ['allocation_test.cpp', 'counting_new.cpp', 'static_allocation_test.cpp'],
  cpp_args: static_flags,
  dependencies: [test_dep, example_grammars['java'], example_grammars['lua']],
  override_options: ['optimization=0', 'unity=off'],
)
test('allocations', allocation_tests, timeout: 120)
