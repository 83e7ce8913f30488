#pragma once

#include <augur/parser.hpp>

#include <cstdint>

namespace java {

enum class unicode_escapes : std::uint8_t {
  in_literals,  // the text is as it was written, and has them only in literals and comments
  translated,   // so what looks like one came from `\u005c`, and is no escape
};

/// A compilation unit of Java 17.
augur::parser<> make_parser(const augur::options& limits = {},
                            unicode_escapes escapes = unicode_escapes::in_literals);

}  // namespace java
