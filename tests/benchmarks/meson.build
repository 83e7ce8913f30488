cpp = meson.get_compiler('cpp')
race_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('race', 'race.cpp', include_directories: '..', dependencies: augur_dep),
  dependencies: augur_dep,
)

# Every peer but Spirit X3, which comes with Boost, is optional.
json_sources = ['json_benchmark.cpp', 'json_augur.cpp', 'json_x3.cpp', 'json_libraries.cpp']
json_peers = []
json_flags = []
if cpp.has_header('tao/pegtl/contrib/json.hpp')
  json_sources += 'json_pegtl.cpp'
  json_flags += '-DHAS_PEGTL'
endif
foreach flag, package : {'NLOHMANN': 'nlohmann_json', 'RAPIDJSON': 'RapidJSON', 'SIMDJSON': 'simdjson'}
  peer = dependency(package, required: false, include_type: 'system')
  if peer.found()
    json_peers += peer
    json_flags += '-DHAS_' + flag
  endif
endforeach

benchmark(
  'json',
  executable(
    'json-benchmark',
    json_sources,
    cpp_args: json_flags,
    dependencies: [race_dep, example_grammars['json'], json_peers],
  ),
  args: get_option('test_data'),
  timeout: 600,
  verbose: true,
)
