example_tests = {
  'abnf': ['abnf_test.cpp'],
  'c': ['c_test.cpp'],
  'calc': ['calc_test.cpp'],
  'csql': ['csql_test.cpp'],
  'csv': ['csv_test.cpp'],
  'dot': ['dot_test.cpp'],
  'indent': ['indent_test.cpp'],
  'java': ['java_test.cpp'],
  'json': ['json_test.cpp', 'jsonl_test.cpp'],
  'lua': ['lua_test.cpp', 'options_test.cpp'],
  'python': ['python_test.cpp'],
}

sources = []
grammars = []
programs = [example_programs['jsonl']]
foreach name, files : example_tests
  sources += files
  grammars += example_grammars[name]
  programs += example_programs[name]
endforeach

example_test_program = executable(
  'example-tests',
  sources,
  cpp_args: [
    '-DEXAMPLES_FOLDER="@0@"'.format(meson.project_source_root() / 'examples'),
    '-DPROGRAMS_FOLDER="@0@"'.format(meson.project_build_root() / 'examples'),
    '-DTEST_DATA_FOLDER="@0@"'.format(meson.project_source_root() / get_option('test_data')),
  ],
  dependencies: [test_dep, grammars],
  override_options: ['optimization=0', 'unity=on', 'unity_size=7'],
)
test('examples', example_test_program, depends: programs, timeout: 300)
test('json-suite', example_test_program, args: '[json-suite]', timeout: 120)
