# range-v3 has no Meson build of its own.
project('range-v3', version: '0.12.0', license: 'BSL-1.0')

meson.override_dependency('range-v3', declare_dependency(include_directories: 'include'))

if get_option('install_headers')
  foreach folder : ['concepts', 'meta', 'range', 'std']
    install_subdir('include' / folder, install_dir: get_option('includedir'))
  endforeach
endif
