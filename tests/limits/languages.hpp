#pragma once

#include "c/grammar.hpp"
#include "java/grammar.hpp"
#include "limits/subject.hpp"
#include "limits/texts.hpp"
#include "lua/grammar.hpp"

namespace limits {

inline subject in_c(const augur::options& limits) { return c11::make_parser(limits); }
inline subject in_java(const augur::options& limits) { return java::make_parser(limits); }
inline subject in_lua(const augur::options& limits) { return lua::make_parser(limits); }

constexpr pattern c_function(std::string_view open, std::string_view middle, std::string_view close = {}) {
  return {"void f(void) { ", open, middle, close, " }"};
}

constexpr pattern java_method(std::string_view open, std::string_view middle, std::string_view close = {}) {
  return {"class A { void f() { ", open, middle, close, " } }"};
}

inline constexpr pattern c_else_ifs = c_function("if (a == 1) { b(); } else ", "c();");
inline constexpr pattern java_else_ifs = java_method("if (a == 1) { b(); } else ", "c();");
inline constexpr pattern lua_else_ifs{"", "if a == 1 then b() else ", "c()", " end"};
inline constexpr pattern lua_elseifs{"if a then b() ", "elseif a == 1 then b() ", "end"};
inline constexpr pattern lua_callbacks{"", "f(function() ", "g()", " end)"};

}  // namespace limits
