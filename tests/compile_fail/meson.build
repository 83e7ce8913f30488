# The macro in misuse.cpp that makes each mistake, and what the compiler must then say.
mistakes = {
  'EMPTY_ROUND': 'a loop\'s round can match the empty text',
  'PREDICATE_IN_TOKEN': 'a predicate is inside a token or lookahead',
  'MINUS_ON_TEXT': 'for longer text use token(p).except(q) or many_till(p, end)',
  'WHERE_ON_NON_TOKEN': '.where(f) applies to a token; write token(p).where(f)',
  'UNFIT_FUNCTION': 'augur: the function does not fit the parser',
  'UNFIT_ALTERNATIVE': 'values cannot become the rule',
  'CHARACTERS_AS_SIZE': 'values cannot become the rule',
  'RULE_ASSIGNED_TO_RULE': 'between two rules, write a.define(b)',
  'ACTION_WITHOUT_STATE': '.act needs a state; declare rule<T, State>',
  'RULE_WITH_OTHER_STATE': 'a rule with a state is used where the state is missing or different',
  'PARSE_WITHOUT_STATE': 'parser<T, State> parses with parse(text, state)',
  'PARSE_WITH_OTHER_STATE': 'parser<T, State> parses with parse(text, state)',
}

# Never built: it puts the command that check.py runs into compile_commands.json.
static_library('misuse', 'misuse.cpp', dependencies: augur_dep, build_by_default: false)

check = find_program('check.py')
test('twin compiles', check, args: meson.global_build_root(), suite: 'compile_fail', timeout: 120)
foreach macro, message : mistakes
  test(
    macro.to_lower(),
    check,
    args: [meson.global_build_root(), macro, message],
    suite: 'compile_fail',
    timeout: 120,
  )
endforeach
