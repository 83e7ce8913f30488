#pragma once

#include <augur/parser.hpp>

namespace calc {

augur::parser<double> make_parser();

}  // namespace calc
