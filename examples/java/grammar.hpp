#pragma once

#include <augur/parser.hpp>

namespace java {

/// A compilation unit of Java 17.
augur::parser<> make_parser(const augur::options& limits = {});

}  // namespace java
