oracle_sources = files(
  'backtrack.cpp',
  'branch_shapes.cpp',
  'choice_shapes.cpp',
  'compare.cpp',
  'core.cpp',
  'faults.cpp',
  'leaf_shapes.cpp',
  'loop_shapes.cpp',
  'oracle.cpp',
  'oracle_test.cpp',
  'precedence_shapes.cpp',
  'print.cpp',
  'property_test.cpp',
  'random_grammar.cpp',
  'random_input.cpp',
  'regressions_test.cpp',
  'shrink.cpp',
  'terminals.cpp',
  'token_shapes.cpp',
  'translate.cpp',
)

test('oracle', executable('oracle-tests', oracle_sources, dependencies: test_dep), timeout: 600)
