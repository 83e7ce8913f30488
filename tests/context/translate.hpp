#pragma once

#include <augur/parser.hpp>

#include "spec.hpp"

namespace variables {

augur::parser<std::string> translate(const grammar_spec& spec, const augur::options& limits,
                                     const augur::detail::tuning& paths);

}  // namespace variables
