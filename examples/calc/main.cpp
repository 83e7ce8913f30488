#include "calc/grammar.hpp"
#include "common/files.hpp"

#include <cmath>
#include <iomanip>
#include <limits>

namespace {

bool print(const augur::result<double>& value) {
  if (!examples::succeeded(value)) return false;
  if (!std::isfinite(*value)) {
    std::cerr << "expression: error: the result is not a finite number\n";
    return false;
  }
  std::cout << std::setprecision(std::numeric_limits<double>::digits10) << *value << '\n';
  return true;
}

bool evaluate(const augur::parser<double>& calculator, const std::string& text) {
  const auto expression = augur::source::from_string(text, "expression");
  return examples::succeeded(expression) && print(calculator.parse(*expression));
}

/// Asks for another line while the expression is incomplete.
bool prompt(const augur::parser<double>& calculator) {
  bool all_good = true;
  std::string text;
  for (std::string line;;) {
    if (examples::is_terminal(stdout)) std::cout << (text.empty() ? "> " : "... ");
    if (!std::getline(std::cin, line)) break;
    if (line.find_first_not_of(" \t\r") == std::string::npos) continue;
    text += text.empty() ? line : '\n' + line;
    if (const auto value = calculator.parse(text); !value && value.error().is_incomplete) continue;
    all_good = evaluate(calculator, std::exchange(text, {})) && all_good;
  }
  if (std::ferror(stdin) == 0) return (text.empty() || evaluate(calculator, text)) && all_good;
  std::cerr << "<stdin>: error: cannot read it\n";
  return false;
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments = examples::start(argc, argv);
  const bool wants_help = arguments.size() == 1 && arguments[0] == "--help";
  if (arguments.size() > 1 || wants_help) {
    (wants_help ? std::cout : std::cerr)
        << "Usage: augur-calc [EXPRESSION]\nEvaluates numbers with + - * / ^ and parentheses.\n"
           "With no expression it reads them from standard input, where one may take several lines.\n";
    return examples::finish(wants_help);
  }
  const augur::parser<double> calculator = calc::make_parser();
  return examples::finish(arguments.empty() ? prompt(calculator) : evaluate(calculator, arguments[0]));
}
