#include "limits/languages.hpp"
#include "limits/shapes.hpp"

namespace limits {

std::vector<shape> language_shapes() {
  return {
      {"Lua callbacks", in_lua, lua_callbacks},
      {"Lua else if chain", in_lua, lua_else_ifs},
      {"Lua elseif chain", in_lua, lua_elseifs},
      {"Java else if chain", in_java, java_else_ifs},
      {"Java dangling ifs", in_java, java_method("if (a) if (a) ", "b();", " else c();")},
      {"Java a = a = ...", in_java, java_method("a = ", "a;")},
      {"Java callbacks", in_java, java_method("f(() -> { ", "g();", " });")},
      {"C else if chain", in_c, c_else_ifs},
      {"C else if chain, no braces", in_c, c_function("if (a) b(); else ", "c();")},
      {"C dangling ifs", in_c, c_function("if (a) if (a) ", "b();", " else c();")},
      {"C dangling ifs in loops", in_c, c_function("if (a) while (b) if (c) ", "d();", " else { e(); }")},
      {"C a = a = ...", in_c, c_function("a = ", "a;")},
  };
}

}  // namespace limits
