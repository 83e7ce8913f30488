project(
  'augur',
  'cpp',
  version: '0.1.0',
  license: 'BSL-1.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3', 'default_library=static'],
)

boost = dependency('boost', version: '>=1.74', required: false, include_type: 'system')
if not boost.found()
  error('Augur needs the headers of Boost 1.74 or newer (Debian: libboost-dev).')
endif
range_v3 = dependency('range-v3', required: false, include_type: 'system')
if not range_v3.found()
  # Debian's package has only a CMake file, which Meson cannot read unless CMake is installed.
  if not meson.get_compiler('cpp').has_header('range/v3/version.hpp')
    error('Augur needs range-v3 (Debian: librange-v3-dev).')
  endif
  range_v3 = declare_dependency()
endif
threads = dependency('threads')

subdir('src')

augur_dep = declare_dependency(
  include_directories: include_directories('include'),
  link_with: augur_library,
  dependencies: [boost, range_v3, threads],
)
meson.override_dependency('augur', augur_dep)

if not meson.is_subproject()
  if get_option('examples')
    subdir('examples')
  endif
  if not get_option('tests').disabled()
    subdir('tests')
  endif
endif
