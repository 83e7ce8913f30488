#include "benchmarks/lua_static.hpp"
#include "benchmarks/race.hpp"
#include "lua/grammar.hpp"

#include <augur/tree.hpp>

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

/// False if there are no files.
bool race_folder(const std::string& title, const std::string& folder) {
  const std::unique_ptr<lua_State, void (*)(lua_State*)> state{luaL_newstate(), lua_close};
  std::vector<std::string> files = read_files(folder);
  std::erase_if(files, [&](const std::string& text) { return !lua_loads(state.get(), text); });
  if (files.empty()) return false;
  const augur::parser<> parser = lua::make_parser();
  const auto parse_all = [&] { return parses_all(parser, files); };
  const auto load_all = [&] {
    return std::ranges::all_of(files, [&](const std::string& text) { return lua_loads(state.get(), text); });
  };
  const augur::parser<> repairing = parser.repairing();
  const auto build_trees = [&] {
    return std::ranges::all_of(files, [&](const std::string& text) {
      return static_cast<bool>(augur::parse_to_tree(parser, text));
    });
  };
  const std::vector<speeds> all =
      race(title + ": " + std::to_string(files.size()) + " files", total_size(files), rounds,
           {timed("luaL_loadbuffer", load_all), from_cold(parser, files), timed("Augur, warm", parse_all),
            timed("Augur, warm, repairing", [&] { return parses_all(repairing, files); }),
            timed("Augur, warm, building trees", build_trees),
            timed("Augur, warm, static", [&] { return std::ranges::all_of(files, static_lua_parses); })});
  print_ratio("first pass / luaL_loadbuffer", all[1], all[0]);
  print_ratio("warm / luaL_loadbuffer", all[2], all[0]);
  print_ratio("repairing / warm", all[3], all[2]);
  print_ratio("building trees / luaL_loadbuffer", all[4], all[0]);
  print_ratio("static / luaL_loadbuffer", all[5], all[0]);
  print_cache(parser, files);
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string corpora = argc > 1 ? argv[1] : "";
  if (race_folder("nmap's Lua", corpora + "/lua")
      && race_folder("Lua with callbacks", corpora + "/lua-callbacks"))
    return 0;
  std::cout << "Skipped: set the option corpora to the folder that tests/corpora/fetch filled.\n";
  return skipped;
}
