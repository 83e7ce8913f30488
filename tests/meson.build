# The wrap is fetched only with -Dtests=enabled.
catch2 = dependency(
  'catch2',
  required: get_option('tests'),
  include_type: 'system',
  default_options: ['tests=false', 'warning_level=0', 'werror=false'],
)
if not catch2.found()
  subdir_done()
endif

test_dep = declare_dependency(
  include_directories: include_directories('.'),
  link_with: static_library('test-main', 'main.cpp', dependencies: catch2, override_options: ['optimization=0']),
  dependencies: [augur_dep, catch2],
)

# clang's default suits only a small static grammar.
static_flags = cpp.get_supported_arguments('-fconstexpr-steps=100000000')

subdir('unit')
subdir('engine')
subdir('oracle')
subdir('derivations')
subdir('context')
subdir('twins')
subdir('static')
subdir('compile_fail')
subdir('limits')
subdir('stacks')
subdir('manual')
test('light header', find_program('light_header.py'), args: meson.global_build_root())

if get_option('examples')
  subdir('examples')
  subdir('fuzz')
  subdir('corpora')
endif
if get_option('benchmarks') and get_option('examples')
  subdir('benchmarks')
endif
