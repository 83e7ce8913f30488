example_dep = declare_dependency(include_directories: include_directories('.'), dependencies: augur_dep)

# Windows gives a program 1 or 2 MiB of stack, where the others give 8.
stack_flags = []
if host_machine.system() == 'windows'
  stack_flags = cpp.get_argument_syntax() == 'msvc' ? ['/STACK:8388608'] : ['-Wl,--stack,8388608']
endif
program_dep = declare_dependency(
  link_with: static_library('example-platform', 'common/platform.cpp', dependencies: example_dep),
  link_args: stack_flags,
  dependencies: example_dep,
)

checker_dep = declare_dependency(
  link_with: static_library(
    'example-checker',
    ['common/checker.cpp', 'common/command.cpp', 'common/highlight.cpp', 'common/tools.cpp'],
    dependencies: example_dep,
    override_options: ['unity=on'],
  ),
  dependencies: program_dep,
)

# Each example is a library with its grammar, which the tests and benchmarks link too, and a main.cpp.
example_sources = {
  'abnf': [
    'abnf/builder.cpp',
    'abnf/grammar.cpp',
    'abnf/indentation.cpp',
    'abnf/rules.cpp',
    'abnf/terminals.cpp',
  ],
  'c': [
    'c/declarations.cpp',
    'c/declarators.cpp',
    'c/expressions.cpp',
    'c/grammar.cpp',
    'c/lexical.cpp',
    'c/names.cpp',
    'c/scopes.cpp',
    'c/specifiers.cpp',
    'c/statements.cpp',
  ],
  'calc': ['calc/grammar.cpp'],
  'java': [
    'java/checks.cpp',
    'java/classes.cpp',
    'java/expressions.cpp',
    'java/grammar.cpp',
    'java/interfaces.cpp',
    'java/lexical.cpp',
    'java/packages.cpp',
    'java/statements.cpp',
    'java/types.cpp',
    'java/unicode_escapes.cpp',
  ],
  'csql': ['csql/c.cpp', 'csql/grammar.cpp', 'csql/sql.cpp'],
  'csv': ['csv/grammar.cpp', 'csv/separator.cpp'],
  'dot': ['dot/grammar.cpp', 'dot/printer.cpp', 'dot/syntax.cpp'],
  'indent': ['indent/grammar.cpp', 'indent/interpreter.cpp', 'indent/operations.cpp'],
  'json': ['json/grammar.cpp', 'json/value.cpp'],
  'lua': ['lua/grammar.cpp'],
  'python': [
    'python/compound_statements.cpp',
    'python/displays.cpp',
    'python/expressions.cpp',
    'python/grammar.cpp',
    'python/lexical.cpp',
    'python/parameters.cpp',
    'python/patterns.cpp',
    'python/simple_statements.cpp',
    'python/targets.cpp',
  ],
}

example_grammars = {}
foreach name, sources : example_sources
  grammar = declare_dependency(
    link_with: static_library('example-' + name, sources, dependencies: example_dep),
    dependencies: example_dep,
  )
  example_grammars += {name: grammar}
endforeach

example_programs = {}
foreach name, grammar : example_grammars
  json_printer = name == 'csv' ? example_grammars['json'] : []
  example_programs += {
    name: executable('augur-' + name, name / 'main.cpp', dependencies: [grammar, json_printer, checker_dep]),
  }
endforeach

example_programs += {
  'jsonl': executable('augur-jsonl', 'jsonl/main.cpp', dependencies: [example_grammars['json'], program_dep]),
}
