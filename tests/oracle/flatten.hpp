// Joins whatever values the library yields into the one string that the oracle deals in.
#pragma once

#include <augur/augur.hpp>
#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>

#include "functions.hpp"
#include "utf8.hpp"

namespace oracle {

class flatten {
 public:
  template <class... Values>
  std::string operator()(const Values&... values) const {
    std::string text;
    ((text += show(values)), ...);
    return text;
  }

 private:
  static std::string show(std::monostate /*nothing*/) { return ""; }
  static std::string show(char32_t c) { return encode(c); }
  static std::string show(char byte) { return {byte}; }
  static std::string show(std::uint8_t byte) { return {static_cast<char>(byte)}; }
  static std::string show(augur::source_span span) { return show_span(span.begin, span.end); }

  template <class T>
  static std::string show(const std::optional<T>& value) {
    return value ? show(*value) : "";
  }

  template <class... Ts>
  static std::string show(const std::variant<Ts...>& value) {
    return std::visit(flatten{}, value);
  }

  template <class... Ts>
  static std::string show(const std::tuple<Ts...>& values) {
    return std::apply(flatten{}, values);
  }

  template <std::ranges::range Range>
  static std::string show(const Range& values) {
    std::string text;
    for (const auto& value : values) {
      text += show(value);
    }
    return text;
  }
};

}  // namespace oracle
