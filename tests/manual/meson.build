pages = files(
  '../../README.md',
  '../../docs/context.md',
  '../../docs/contributing.md',
  '../../docs/errors.md',
  '../../docs/forests.md',
  '../../docs/input.md',
  '../../docs/inspecting.md',
  '../../docs/installing.md',
  '../../docs/migrating.md',
  '../../docs/recursion.md',
  '../../docs/reference.md',
  '../../docs/stacks.md',
  '../../docs/static.md',
  '../../docs/tools.md',
  '../../docs/tutorial.md',
)

manual_code = custom_target(input: pages, output: 'manual_test.cpp', command: [find_program('extract.py'), '@OUTPUT@', '@INPUT@'])
manual_tests = executable(
  'manual-tests',
  manual_code,
  cpp_args: static_flags,
  dependencies: test_dep,
  override_options: ['optimization=0', 'unity=off'],
)
test('manual', manual_tests)
