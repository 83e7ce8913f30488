# The first nine, which share their templates, make one unity file.
oracle_sources = files(
  'branch_shapes.cpp',
  'choice_shapes.cpp',
  'leaf_shapes.cpp',
  'loop_shapes.cpp',
  'operator_shapes.cpp',
  'permutation_shapes.cpp',
  'precedence_shapes.cpp',
  'token_shapes.cpp',
  'translate.cpp',
  'backtrack.cpp',
  'compare.cpp',
  'core.cpp',
  'erased_shapes.cpp',
  'expectation.cpp',
  'faults.cpp',
  'first_follow.cpp',
  'oracle.cpp',
  'print.cpp',
  'random_grammar.cpp',
  'random_input.cpp',
  'read_ebnf.cpp',
  'sample.cpp',
  'shrink.cpp',
  'spelling.cpp',
  'terminals.cpp',
)

quick_to_build = ['optimization=1', 'unity=on', 'unity_size=9']
oracle_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('oracle', oracle_sources, dependencies: augur_dep, override_options: quick_to_build),
  dependencies: augur_dep,
)

oracle_tests = executable(
  'oracle-tests',
  ['oracle_test.cpp', 'property_test.cpp', 'regressions_test.cpp', 'tools_test.cpp', 'unfinished_test.cpp'],
  dependencies: [test_dep, oracle_dep],
  override_options: quick_to_build,
)
test('oracle', oracle_tests, timeout: 900)
