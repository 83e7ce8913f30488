# What pkg-config and CMake read to find an installed Augur.

is_static = get_option('default_library') == 'static'

# Given the library itself, Meson would write -isystem/usr/include, which breaks the C++ library's headers.
context_link = boost_context.found() ? [boost_context.partial_dependency(link_args: true)] : []
import('pkgconfig').generate(
  name: 'augur',
  description: 'Parser combinators with ALL(*) prediction',
  libraries: ['-L${libdir}', '-laugur', boost.as_system('non-system'), threads, is_static ? context_link : []],
  libraries_private: is_static ? [] : context_link,
)

# Meson's cmake module would make CMake a need of every build.
cmake_folder = get_option('libdir') / 'cmake' / 'augur'
up_to_prefix = []
foreach step : cmake_folder.split('/')
  up_to_prefix += '..'
endforeach
is_relocatable = not import('fs').is_absolute(cmake_folder)

cmake_values = {
  'VERSION': meson.project_version(),
  'PREFIX': is_relocatable ? '/'.join(up_to_prefix) : get_option('prefix'),
  'INCLUDE_FOLDER': get_option('includedir'),
  'LIBRARY_FILE': get_option('libdir') / import('fs').name(augur_library.full_path()),
  'LIBRARY_KIND': is_static ? 'STATIC' : 'SHARED',
  'NEEDS_BOOST_CONTEXT': (is_static and boost_context.found()).to_string(),
}
foreach name : ['augur-config.cmake', 'augur-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: cmake_values, install_dir: cmake_folder)
endforeach
