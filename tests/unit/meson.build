unit_sources = files(
  'support.cpp',
  'any_parser_test.cpp',
  'byte_input_test.cpp',
  'chain_test.cpp',
  'chars_test.cpp',
  'choice_test.cpp',
  'complete_test.cpp',
  'diagnostic_test.cpp',
  'escaping_test.cpp',
  'feed_test.cpp',
  'fixed_width_test.cpp',
  'forest_test.cpp',
  'grammar_test.cpp',
  'indentation_test.cpp',
  'inspect_notation_test.cpp',
  'inspect_test.cpp',
  'inspect_warnings_test.cpp',
  'leaves_test.cpp',
  'lexicon_test.cpp',
  'lifetime_test.cpp',
  'literals_test.cpp',
  'lookahead_test.cpp',
  'match_test.cpp',
  'numbers_test.cpp',
  'operators_test.cpp',
  'options_test.cpp',
  'parser_test.cpp',
  'permutation_test.cpp',
  'precedence_test.cpp',
  'prediction_test.cpp',
  'quoted_test.cpp',
  'reading_test.cpp',
  'ranking_test.cpp',
  'recover_test.cpp',
  'recursion_test.cpp',
  'repair_test.cpp',
  'repeat_test.cpp',
  'scanner_test.cpp',
  'scope_test.cpp',
  'search_test.cpp',
  'sequence_test.cpp',
  'sharing_test.cpp',
  'skipping_test.cpp',
  'source_test.cpp',
  'stack_room_test.cpp',
  'stream_encoding_test.cpp',
  'stream_test.cpp',
  'token_test.cpp',
  'transform_test.cpp',
  'tree_test.cpp',
  'unicode_test.cpp',
  'values_test.cpp',
  'variable_test.cpp',
)

# Its macros must not reach the other files.
hostile_names = static_library(
  'hostile-names',
  'hostile_names_test.cpp',
  dependencies: [augur_dep, catch2],
  include_directories: include_directories('..'),
  override_options: ['optimization=0'],
)

# Unoptimised, and in a few large translation units, because compiling these takes far longer than running them.
# MinGW's assembler refuses a larger object file.
files_in_a_unit = host_machine.system() == 'windows' ? 8 : 24

unit_tests = executable(
  'unit-tests',
  unit_sources,
  cpp_args: boost_context.found() ? ['-DHAS_DEEP_STACKS'] : [],
  dependencies: test_dep,
  link_whole: hostile_names,
  override_options: ['optimization=0', 'unity=on', 'unity_size=@0@'.format(files_in_a_unit)],
)
test('unit', unit_tests, args: '~[slow]', timeout: 300)
# The few cases that search or build on a large scale take nine tenths of the time.
test('unit-slow', unit_tests, args: '[slow]', suite: 'slow', timeout: 300)
