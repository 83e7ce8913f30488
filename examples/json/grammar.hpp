#pragma once

#include "json/value.hpp"

#include <augur/parser.hpp>

namespace json {

/// JSON as in RFC 8259.
augur::parser<value> make_parser(const augur::options& limits = {});

/// One line of JSON Lines, with its line end.
augur::parser<value> make_line_parser();

}  // namespace json
