# The macro in misuse.cpp that makes each mistake, and what the static assertion must then say.
mistakes_in_types = {
  'MINUS_ON_TEXT': 'for longer text use token(p).except(q) or many_till(p, end)',
  'WHERE_ON_NON_TOKEN': '.where(f) applies to a token; write token(p).where(f)',
  'CAPTURE_OF_NON_TOKEN': '.capture(t, p) needs a token, number or identifier',
  'CAPTURE_OF_OTHER_TYPE': 'the variable cannot hold the token',
  'UNFIT_FUNCTION': 'the function does not fit the parser',
  'UNFIT_CHECKING_FUNCTION': 'the function does not fit the parser',
  'UNFIT_ALTERNATIVE': 'values cannot become the rule',
  'CHARACTERS_AS_SIZE': 'values cannot become the rule',
  'RULE_ASSIGNED_TO_RULE': 'between two rules, write a.define(b)',
  'CONSTANT_RULE_ASSIGNED_TO_RULE': 'between two rules, write a.define(b)',
  'ACTION_WITHOUT_STATE': '.act needs a state',
  'RULE_WITH_OTHER_STATE': 'a rule with a state is used where the state is missing or different',
  'MATCH_OF_COPIED_RANGE': 'match would give views of a copy of this range',
  'PARSE_WITHOUT_STATE': 'parser<T, State> parses with parse(text, state)',
  'PARSE_WITH_OTHER_STATE': 'parser<T, State> parses with parse(text, state)',
}

# Constant evaluation finds these, so the cause is in a note.
mistakes_in_values = {
  'PREDICATE_IN_TOKEN': 'a predicate is inside a token or lookahead',
}

# The same for static_misuse.cpp, and the error's first line.
faults_in_static_grammars = {
  'UNDEFINED_RULE': 'rule `item`: it is used but never defined; add its definition',
  'DEFINED_TWICE': 'rule `item`: it is defined twice',
  'ENDLESS_RULE': 'rule `item`: every alternative recurses without end; add one',
  'RULE_OF_OTHER_TYPE': 'rule `list`: it uses a static_rule whose name is defined with another type',
  'UNFIT_DEFINITION': 'values cannot become the rule',
}

# The cause, the line and the column.
faults_in_constants = {
  'SYNTAX_ERROR': ['syntax_error', 2, 6],
  'NUMBER_TOO_LARGE': ['rejected_text', 1, 5],
}

# Never built: it puts the options that check.py uses into compile_commands.json.
static_library(
  'misuse',
  ['misuse.cpp', 'static_misuse.cpp'],
  dependencies: augur_dep,
  build_by_default: false,
  override_options: ['unity=off'],
)

cases = {'twin compiles': []}
foreach macro, message : mistakes_in_types
  cases += {macro.to_lower(): ['--macro', macro, '--assertion', message]}
endforeach
foreach macro, message : mistakes_in_values
  cases += {macro.to_lower(): ['--macro', macro, '--note', message]}
endforeach

static_source = ['--source', 'static_misuse.cpp']
cases += {'static twin compiles': static_source}
foreach macro, message : faults_in_static_grammars
  cases += {macro.to_lower(): [static_source, '--macro', macro, '--error', message]}
endforeach

# Compilers differ in what follows an assertion, so a g++ build tries clang too.
compilers = {cpp.get_id(): []}
clang = find_program('clang++-19', required: false)
if clang.found() and cpp.get_id() != 'clang' and not meson.is_cross_build()
  compilers += {'clang': ['--compiler', clang.full_path()]}
endif

check = find_program('check.py')
foreach compiler, choice : compilers
  # clang gives the values of a constant expression only in a note.
  shown = compiler == 'gcc' ? '--error' : '--note'
  member = compiler == 'gcc' ? 'augur::parse_constant_failed::at::column' : 'column'
  own_cases = cases
  foreach macro, fault : faults_in_constants
    place = '@0@_in_line[@1@].@2@[@3@]'.format(fault[0], fault[1], member, fault[2])
    own_cases += {macro.to_lower(): [static_source, '--macro', macro, shown, place]}
  endforeach

  foreach name, case : own_cases
    test(
      '@0@, @1@'.format(name, compiler),
      check,
      args: [meson.global_build_root(), choice, case],
      suite: 'compile_fail',
      timeout: 120,
    )
  endforeach
endforeach

dangling = find_program('dangling.py')
foreach compiler, choice : compilers
  foreach level : ['0', '2']
    test(
      'dangling views at -O@0@, @1@'.format(level, compiler),
      dangling,
      args: [meson.global_build_root(), level, choice],
      suite: 'compile_fail',
      timeout: 120,
    )
  endforeach
endforeach
