#include "calc/grammar.hpp"
#include "common/files.hpp"

#include <cmath>
#include <iomanip>
#include <limits>

int main(int argc, char** argv) {
  const std::vector<std::string> arguments = examples::start(argc, argv);
  const bool wants_help = arguments.size() == 1 && arguments[0] == "--help";
  if (arguments.size() != 1 || wants_help) {
    (wants_help ? std::cout : std::cerr)
        << "Usage: augur-calc EXPRESSION\nEvaluates numbers with + - * / ^ and parentheses.\n";
    return examples::finish(wants_help);
  }
  const auto expression = augur::source::from_string(arguments[0], "expression");
  if (!examples::succeeded(expression)) return 1;
  const augur::result<double> value = calc::make_parser().parse(*expression);
  if (!examples::succeeded(value)) return 1;
  if (!std::isfinite(*value)) {
    std::cerr << "expression: error: the result is not a finite number\n";
    return 1;
  }
  std::cout << std::setprecision(std::numeric_limits<double>::digits10) << *value << '\n';
  return examples::finish(true);
}
