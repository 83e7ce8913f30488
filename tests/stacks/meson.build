# These need makecontext, pthread_cancel and ulimit. What holds on every system is among the unit tests.
if host_machine.system() != 'linux' or not cpp.has_function('makecontext', prefix: '#include <ucontext.h>')
  subdir_done()
endif

stack_tests = executable(
  'stack-tests',
  ['nestings.cpp', 'fiber_test.cpp', 'margin_test.cpp', 'thread_end_test.cpp', 'tiny_thread_test.cpp'],
  cpp_args: boost_context.found() ? ['-DHAS_DEEP_STACKS'] : [],
  dependencies: test_dep,
  override_options: ['optimization=0', 'unity=on', 'unity_size=5'],
)
test('stacks', stack_tests, timeout: 300)

# A sanitizer reserves far more address space than these limits allow.
if get_option('b_sanitize') == 'none' and meson.can_run_host_binaries()
  starved = executable('starved', 'starved.cpp', dependencies: augur_dep, override_options: ['optimization=0'])
  foreach job, limits : {
    'nest': ['-s hard -v 100000', '-s 8192 -v 100000', '-s 1000000 -v 100000', '-s 64 -v 100000'],
    'crowded': ['-s hard -v 100000', '-s 8192 -v 100000'],
    'stream': ['-v 2000000', '-v 100000'],
  }
    foreach limit : limits
      test(
        '@0@ under ulimit @1@'.format(job, limit),
        find_program('bash'),
        args: ['-c', 'ulimit -S @0@ || exit 77; exec "$0" @1@'.format(limit, job), starved],
        suite: 'starved',
        timeout: 120,
      )
    endforeach
  endforeach
endif
