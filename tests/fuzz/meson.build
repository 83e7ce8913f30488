# Without libFuzzer the targets are only compiled, so that they are linted and cannot rot.
fuzzed = {
  'grammar': oracle_dep,
  'java': example_grammars['java'],
  'json': example_grammars['json'],
  'lua': example_grammars['lua'],
}
has_libfuzzer = '-fsanitize=fuzzer-no-link' in get_option('cpp_args')

foreach name, subject : fuzzed
  target = static_library(name + '-target', name + '_fuzzer.cpp', dependencies: subject, build_by_default: false)
  if has_libfuzzer
    fuzzer = executable(name + '-fuzzer', link_whole: target, dependencies: subject, link_args: '-fsanitize=fuzzer')
    test(
      name + '-fuzzer',
      find_program('run'),
      args: [fuzzer, '-seed=1', name == 'grammar' ? '-runs=300' : '-runs=500'],
      suite: 'fuzz',
      timeout: 600,
    )
  endif
endforeach
