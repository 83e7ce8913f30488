#include "calc/grammar.hpp"

#include <augur/augur.hpp>

#include <cmath>
#include <functional>

namespace calc {

augur::parser<double> make_parser() {
  using namespace augur;
  const grammar g;
  const lexicon lex{g};
  rule<double> expr{g, "expression"};

  const auto power = [](double base, double exponent) { return std::pow(base, exponent); };

  // An earlier alternative binds tighter.
  // clang-format off
  expr = right((expr >> lex("^") >> expr).map(power))
       | same_level((lex("-") >> expr).map(std::negate{}), lex("+") >> expr)
       | same_level((expr >> lex("*") >> expr).map(std::multiplies{}),
                    (expr >> lex("/") >> expr).map(std::divides{}))
       | same_level((expr >> lex("+") >> expr).map(std::plus{}),
                    (expr >> lex("-") >> expr).map(std::minus{}))
       | lex.parens(expr)
       | lex(unsigned_real<double>);
  // clang-format on

  return parser{lex.layout() >> expr};
}

}  // namespace calc
