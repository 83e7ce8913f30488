race_dep = declare_dependency(
  include_directories: include_directories('..'),
  link_with: static_library('race', 'race.cpp', include_directories: '..', dependencies: augur_dep),
  dependencies: augur_dep,
)

# Every peer but Spirit X3, which comes with Boost, is optional.
json_sources = ['json_benchmark.cpp', 'json_augur.cpp', 'json_static.cpp', 'json_x3.cpp', 'json_libraries.cpp']
json_peers = []
json_flags = static_flags
if cpp.has_header('tao/pegtl/contrib/json.hpp')
  json_sources += 'json_pegtl.cpp'
  json_flags += '-DHAS_PEGTL'
endif
foreach flag, package : {'NLOHMANN': 'nlohmann_json', 'RAPIDJSON': 'RapidJSON', 'SIMDJSON': 'simdjson'}
  peer = dependency(package, required: false, include_type: 'system')
  # RapidJSON 1.1 does not compile with clang 19.
  if peer.found() and (flag != 'RAPIDJSON' or cpp.compiles('#include <rapidjson/document.h>', dependencies: peer))
    json_peers += peer
    json_flags += '-DHAS_' + flag
  endif
endforeach

antlr_tool = find_program('antlr4', required: false)
antlr_runtime = cpp.find_library('antlr4-runtime', required: false)
if antlr_tool.found() and antlr_runtime.found()
  antlr_parser = custom_target(
    input: 'Json.g4',
    output: ['JsonLexer.cpp', 'JsonLexer.h', 'JsonParser.cpp', 'JsonParser.h'],
    command: [antlr_tool, '-Dlanguage=Cpp', '-no-listener', '-Xexact-output-dir', '-o', '@OUTDIR@', '@INPUT@'],
  )
  # ANTLR's code is not clean under our warnings, nor valid C++20.
  antlr_peer = static_library(
    'json-antlr',
    ['json_antlr.cpp', antlr_parser],
    include_directories: ['..', include_directories('/usr/include/antlr4-runtime', is_system: true)],
    override_options: ['cpp_std=c++17', 'warning_level=0', 'werror=false', 'unity=off'],
  )
  json_peers += declare_dependency(link_with: antlr_peer, dependencies: antlr_runtime)
  json_flags += '-DHAS_ANTLR'
endif

benchmark(
  'json',
  executable(
    'json-benchmark',
    json_sources,
    cpp_args: json_flags,
    override_options: ['unity=off'],
    dependencies: [race_dep, example_grammars['json'], json_peers],
  ),
  args: get_option('test_data'),
  timeout: 600,
  verbose: true,
)

lua = dependency('lua5.4', required: false, include_type: 'system')
if lua.found()
  benchmark(
    'lua',
    executable(
      'lua-benchmark',
      ['lua_benchmark.cpp', 'lua_static.cpp'],
      cpp_args: static_flags,
      override_options: ['unity=off'],
      dependencies: [race_dep, example_grammars['lua'], lua],
    ),
    args: get_option('corpora'),
    timeout: 600,
    verbose: true,
  )
endif

benchmark(
  'java',
  executable('java-benchmark', 'java_benchmark.cpp', dependencies: [race_dep, example_grammars['java']]),
  args: [get_option('corpora'), files('JavacPeer.java')],
  timeout: 600,
  verbose: true,
)

foreach name, peer : {'editor': 'tree-sitter', 'search': 're2'}
  peers = [dependency(peer, required: false, include_type: 'system'), dependency('dl', required: false)]
  if peers[0].found() and host_machine.system() == 'linux'
    benchmark(
      name,
      executable(name + '-benchmark', name + '_benchmark.cpp', dependencies: [race_dep, example_grammars['java'], peers]),
      args: get_option('corpora'),
      timeout: 600,
      verbose: true,
    )
  endif
endforeach

# Debian's is built with profile-guided optimisation.
python = find_program('/usr/bin/python3', 'python3')
benchmark(
  'python',
  executable('python-benchmark', 'python_benchmark.cpp', dependencies: [race_dep, example_grammars['python']]),
  args: [get_option('corpora'), python.full_path(), files('python_peer.py')],
  timeout: 600,
  verbose: true,
)

toml_dep = declare_dependency(
  link_with: static_library(
    'toml',
    ['toml_augur.cpp', 'toml_by_hand.cpp', 'toml_text.cpp'],
    include_directories: '..',
    dependencies: augur_dep,
  ),
)
test('toml', executable('toml-test', 'toml_test.cpp', dependencies: [test_dep, race_dep, toml_dep]))

foreach name, sources : {'toml': [], 'small': ['json_augur.cpp'], 'sql': []}
  benchmark(
    name,
    executable(
      name + '-benchmark',
      [name + '_benchmark.cpp', sources],
      cpp_args: static_flags,
      override_options: ['unity=off'],
      dependencies: [race_dep, toml_dep],
    ),
    args: get_option('test_data'),
    timeout: 600,
    verbose: true,
  )
endforeach

benchmark(
  'growth',
  executable('growth-benchmark', ['growth_benchmark.cpp', 'slow_shapes.cpp'], dependencies: [race_dep, shapes_dep]),
  timeout: 600,
  verbose: true,
)

benchmark(
  'forest',
  find_program('forest_race.py'),
  args: executable('forest-augur', 'forest_augur.cpp', dependencies: race_dep),
  timeout: 600,
  verbose: true,
)

benchmark(
  'compile-cost',
  find_program('compile_cost.py'),
  args: meson.global_build_root(),
  timeout: 900,
  verbose: true,
)
