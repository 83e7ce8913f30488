#pragma once

#include <string_view>

namespace benchmarks {

bool static_lua_parses(std::string_view text);

}  // namespace benchmarks
