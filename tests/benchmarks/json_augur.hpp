#pragma once

#include <augur/augur.hpp>

namespace benchmarks {

augur::rule<> json_value(const augur::grammar<>& g, const augur::lexicon<>& lex);

}  // namespace benchmarks
