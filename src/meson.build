boost_context = dependency('boost', modules: ['context'], required: get_option('deep_stacks'), include_type: 'system')

# Position-independent code would otherwise keep the engine's small functions from being inlined.
library_flags = cpp.get_supported_arguments('-fno-semantic-interposition')

# Boost.Context's headers need exceptions, whatever the rest is built with, and Boost 1.74's need result_of.
context_flags = ['-DAUGUR_HAS_BOOST_CONTEXT', '-fexceptions', '-D_LIBCPP_ENABLE_CXX20_REMOVED_TYPE_TRAITS']
machine_stack = static_library(
  'augur-machine-stack',
  'support/machine_stack.cpp',
  include_directories: include_directories('../include'),
  cpp_args: [library_flags, boost_context.found() ? context_flags : []],
  pic: true,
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
    'unicode/unicode.cpp',
  ),
  include_directories: include_directories('../include'),
  cpp_args: library_flags,
  override_options: ['unity=on', 'unity_size=9'],
  link_whole: machine_stack,
  dependencies: [boost, boost_context, range_v3, threads],
  soversion: interface_version,
  # A parent's programs need a shared library where they are installed, and nothing else of Augur.
  install: not meson.is_subproject() or get_option('default_library') != 'static',
)
