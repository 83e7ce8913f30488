project(
  'augur',
  'cpp',
  version: '0.6.0',
  license: 'BSL-1.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3', 'default_library=static'],
)

cpp = meson.get_compiler('cpp')
standard = cpp.get_define(cpp.get_id() == 'msvc' ? '_MSVC_LANG' : '__cplusplus')
if standard.version_compare('<202002')
  error('Augur needs C++20: put \'cpp_std=c++20\' in the default_options of your project().')
endif

# Each instance of a template takes a section, and by default an object file for Windows has room for 32,767.
if host_machine.system() == 'windows'
  windows_flags = cpp.get_argument_syntax() == 'msvc' ? ['/bigobj'] : cpp.get_supported_arguments('-Wa,-mbig-obj')
  add_project_arguments(windows_flags, language: 'cpp')
endif

boost = dependency('boost', version: '>=1.74', required: false, include_type: 'system')
if not boost.found()
  error('Augur needs the headers of Boost 1.74 or newer (Debian: libboost-dev).')
endif

# Some public headers need range-v3, so a copy that came from the wrap is installed with them.
range_v3_options = meson.is_subproject() ? [] : ['install_headers=true']
range_v3 = dependency('range-v3', required: false, include_type: 'system', default_options: range_v3_options)
if not range_v3.found()
  # Debian's package has only a CMake file, which Meson cannot read unless CMake is installed.
  if cpp.has_header('range/v3/version.hpp')
    range_v3 = declare_dependency()
  else
    range_v3 = dependency('range-v3', include_type: 'system', default_options: range_v3_options)
  endif
endif

threads = dependency('threads')

assertions = get_option('assertions')
has_assertions = assertions.enabled() or (assertions.auto() and get_option('buildtype') == 'debug')
assertion_flags = has_assertions ? ['-DAUGUR_ASSERTIONS'] : []

subdir('src')

augur_dep = declare_dependency(
  include_directories: include_directories('include'),
  compile_args: assertion_flags,
  link_with: augur_library,
  dependencies: [boost, range_v3, threads],
)
meson.override_dependency('augur', augur_dep)

if not meson.is_subproject()
  install_subdir('include/augur', install_dir: get_option('includedir'))
  subdir('src/package')
  if get_option('examples')
    subdir('examples')
  endif
  if not get_option('tests').disabled()
    subdir('tests')
  endif
endif
