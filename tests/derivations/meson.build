derivation_tests = executable(
  'derivation-tests',
  [
    'analysis.cpp',
    'enumerate.cpp',
    'evaluate.cpp',
    'features.cpp',
    'judge.cpp',
    'network.cpp',
    'order.cpp',
    'print.cpp',
    'random_grammar.cpp',
    'random_input.cpp',
    'shrink.cpp',
    'cache_test.cpp',
    'compare_forests.cpp',
    'compare_parses.cpp',
    'compare_tools.cpp',
    'judge_test.cpp',
    'observe.cpp',
    'property_test.cpp',
    'routes_test.cpp',
    'translate.cpp',
  ],
  dependencies: [test_dep, dependency('threads')],
  # The first eleven do not use the library, and make one unity file.
  override_options: ['optimization=1', 'unity=on', 'unity_size=11'],
)
test('derivations', derivation_tests, args: '~[cache]~[reports]', timeout: 300)
test('derivations-slow', derivation_tests, args: '[cache],[reports]', suite: 'slow', timeout: 300)
