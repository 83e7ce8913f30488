corpora = get_option('corpora')
if corpora == ''
  subdir_done()
endif
corpora = meson.project_source_root() / corpora

foreach name, count : {'lua': '10000', 'java': '1200', 'python': '2000'}
  test(
    name + '-corpus',
    find_program(name + '_mutants.py'),
    args: [example_programs[name], corpora / name, '--count', count],
    suite: 'corpora',
    timeout: 1200,
    verbose: true,
  )
endforeach
test('c-corpus', find_program('c_programs'), args: [example_programs['c'], corpora / 'c'], suite: 'corpora')
test('c-headers', find_program('c_headers'), args: example_programs['c'], suite: 'corpora')

test(
  'lossless',
  executable(
    'lossless-test',
    'lossless_test.cpp',
    cpp_args: '-DCORPORA_FOLDER="@0@"'.format(corpora),
    dependencies: [test_dep, example_grammars['java'], example_grammars['lua'], example_grammars['python']],
    override_options: ['optimization=1'],
  ),
  suite: 'corpora',
  timeout: 600,
  verbose: true,
)
