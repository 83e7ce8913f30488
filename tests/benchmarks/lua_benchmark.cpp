#include "benchmarks/race.hpp"
#include "lua/grammar.hpp"

#include <lua.hpp>

#include <algorithm>
#include <iostream>
#include <memory>

namespace {

using namespace benchmarks;

constexpr int rounds = 20;

bool lua_loads(lua_State* state, const std::string& text) {
  const bool loaded = luaL_loadbuffer(state, text.data(), text.size(), "") == LUA_OK;
  lua_pop(state, 1);
  return loaded;
}

}  // namespace

int main(int argc, char** argv) {
  const std::unique_ptr<lua_State, void (*)(lua_State*)> state{luaL_newstate(), lua_close};
  std::vector<std::string> files = read_files(std::string{argc > 1 ? argv[1] : ""} + "/lua");
  std::erase_if(files, [&](const std::string& text) { return !lua_loads(state.get(), text); });
  if (files.empty()) {
    std::cout << "Skipped: set the option corpora to the folder that tests/corpora/fetch filled.\n";
    return skipped;
  }
  const augur::parser<> parser = lua::make_parser();
  const auto parse_all = [&] { return parses_all(parser, files); };
  const auto load_all = [&] {
    return std::ranges::all_of(files, [&](const std::string& text) { return lua_loads(state.get(), text); });
  };
  const std::vector<double> speeds =
      race("Lua: " + std::to_string(files.size()) + " files", total_size(files), rounds,
           {timed("luaL_loadbuffer", load_all), from_cold(parser, files), timed("Augur, warm", parse_all)});
  print_ratio("first pass / luaL_loadbuffer", speeds[1] / speeds[0]);
  print_ratio("warm / luaL_loadbuffer", speeds[2] / speeds[0]);
  print_cache(parser, files);
}
