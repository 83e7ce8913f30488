boost_context = dependency('boost', modules: ['context'], required: get_option('deep_stacks'), include_type: 'system')

# Position-independent code would otherwise keep the engine's small functions from being inlined.
library_flags = cpp.get_supported_arguments('-fno-semantic-interposition') + assertion_flags
library_flags += cpp.get_supported_arguments('-fno-ms-extensions')  # MinGW's default hides member functions from range-v3
if get_option('default_library') != 'static'
  library_flags += '-DAUGUR_BUILDING_SHARED'
endif

# Boost.Context's headers need exceptions, whatever the rest is built with, and Boost 1.74's need result_of.
context_flags = ['-DAUGUR_HAS_BOOST_CONTEXT', '-fexceptions', '-D_LIBCPP_ENABLE_CXX20_REMOVED_TYPE_TRAITS']
machine_stack = static_library(
  'augur-machine-stack',
  ['support/machine_stack.cpp', 'support/platform.cpp'],
  include_directories: include_directories('../include'),
  cpp_args: [library_flags, boost_context.found() ? context_flags : []],
  pic: true,
  override_options: ['unity=off'],
  gnu_symbol_visibility: 'hidden',
  dependencies: [boost, boost_context, threads],
)

# Until 1.0, a minor version may change the interface.
version_parts = meson.project_version().split('.')
interface_version = version_parts[0] + '.' + version_parts[1]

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
    'atn/set_up.cpp',
    'atn/shortest.cpp',
    'atn/structure.cpp',
    'diagnose/diagnostic.cpp',
    'diagnose/excerpt.cpp',
    'diagnose/expectations.cpp',
    'diagnose/inquest.cpp',
    'diagnose/quoting.cpp',
    'diagnose/reporter.cpp',
    'diagnose/spelling.cpp',
    'diagnose/wording.cpp',
    'input/reading.cpp',
    'input/source.cpp',
    'input/window.cpp',
    'inspect/ambiguity.cpp',
    'inspect/dfa_picture.cpp',
    'inspect/dot.cpp',
    'inspect/ebnf.cpp',
    'inspect/examples.cpp',
    'inspect/findings.cpp',
    'inspect/inspector.cpp',
    'inspect/lookahead.cpp',
    'inspect/observer.cpp',
    'inspect/outline.cpp',
    'inspect/page.cpp',
    'inspect/profile.cpp',
    'inspect/railroad.cpp',
    'inspect/readings.cpp',
    'inspect/sentences.cpp',
    'inspect/sets.cpp',
    'inspect/warnings.cpp',
    'parse/engine.cpp',
    'parse/item_reader.cpp',
    'parse/tree.cpp',
    'predict/cache.cpp',
    'predict/closure.cpp',
    'predict/configuration.cpp',
    'predict/dominance.cpp',
    'predict/frames.cpp',
    'predict/generation.cpp',
    'predict/predictor.cpp',
    'predict/queries.cpp',
    'predict/scouting.cpp',
    'predict/session.cpp',
    'predict/simulator.cpp',
    'predict/stacks.cpp',
    'recover/guidance.cpp',
    'recover/patch.cpp',
    'recover/recovery.cpp',
    'recover/repair.cpp',
    'recover/resync.cpp',
    'recover/tokeniser.cpp',
    'recover/trials.cpp',
    'run/calls.cpp',
    'run/linkage.cpp',
    'run/terminals.cpp',
    'run/tree_recorder.cpp',
    'scan/byte_run.cpp',
    'scan/conversions.cpp',
    'scan/layout.cpp',
    'scan/words.cpp',
    'support/assert.cpp',
    'unicode/unicode.cpp',
    'walk/derivations.cpp',
    'walk/walker.cpp',
  ),
  include_directories: include_directories('../include'),
  cpp_args: library_flags,
  override_options: ['unity=on', 'unity_size=9'],
  gnu_symbol_visibility: 'hidden',
  link_whole: machine_stack,
  dependencies: [boost, boost_context, range_v3, threads],
  soversion: interface_version,
  # A parent's programs need a shared library where they are installed, and nothing else of Augur.
  install: not meson.is_subproject() or get_option('default_library') != 'static',
)
