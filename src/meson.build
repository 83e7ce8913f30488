boost_context = dependency('boost', modules: ['context'], required: get_option('deep_stacks'), include_type: 'system')

# Position-independent code would otherwise keep the engine's small functions from being inlined.
library_flags = meson.get_compiler('cpp').get_supported_arguments('-fno-semantic-interposition')
if boost_context.found()
  library_flags += '-DAUGUR_HAS_BOOST_CONTEXT'
endif

augur_library = library(
  'augur',
  files(
    'atn/alphabet.cpp',
    'atn/assembler.cpp',
    'atn/first_byte.cpp',
    'atn/first_follow.cpp',
    'atn/grammar_store.cpp',
    'atn/left_recursion.cpp',
    'atn/lexicon_lowering.cpp',
    'atn/merge_queries.cpp',
    'atn/program.cpp',
    'atn/structure.cpp',
    'diagnose/derivations.cpp',
    'diagnose/diagnostic.cpp',
    'diagnose/excerpt.cpp',
    'diagnose/expectations.cpp',
    'diagnose/quoting.cpp',
    'diagnose/replay.cpp',
    'diagnose/reporter.cpp',
    'input/source.cpp',
    'predict/cache.cpp',
    'predict/closure.cpp',
    'predict/configuration.cpp',
    'predict/dominance.cpp',
    'predict/frames.cpp',
    'predict/generation.cpp',
    'predict/predictor.cpp',
    'predict/queries.cpp',
    'predict/session.cpp',
    'predict/simulator.cpp',
    'predict/stacks.cpp',
    'run/calls.cpp',
    'run/engine.cpp',
    'run/linkage.cpp',
    'run/terminals.cpp',
    'run/tree.cpp',
    'scan/byte_run.cpp',
    'scan/conversions.cpp',
    'scan/layout.cpp',
    'scan/words.cpp',
    'support/machine_stack.cpp',
    'unicode/unicode.cpp',
  ),
  include_directories: include_directories('../include'),
  cpp_args: library_flags,
  override_options: ['unity=on', 'unity_size=9'],
  dependencies: [boost, boost_context, range_v3, threads],
)
