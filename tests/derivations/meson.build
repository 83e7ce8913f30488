in_one_file = ['optimization=1', 'unity=on', 'unity_size=11']

# It does not use the library.
derivation_judge = static_library(
  'derivation-judge',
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
  ],
  include_directories: '..',
  override_options: in_one_file,
)

derivation_tests = executable(
  'derivation-tests',
  [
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
  link_with: derivation_judge,
  override_options: in_one_file,
)
test('derivations', derivation_tests, args: '~[cache]~[reports]', timeout: 300)
test('derivations-slow', derivation_tests, args: '[cache],[reports]', suite: 'slow', timeout: 300)
