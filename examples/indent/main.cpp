#include "common/checker.hpp"
#include "indent/grammar.hpp"
#include "indent/interpreter.hpp"

int main(int argc, char** argv) {
  const auto parser = indent::make_parser();
  examples::file_actions actions = examples::actions_of(parser);
  actions.run = [&](const augur::source& file) {
    const augur::result<indent::block> program = parser.parse(file);
    if (!examples::succeeded(program)) return false;
    try {
      indent::run(*program, std::cout);
      return true;
    } catch (const indent::run_error& error) {
      std::cerr << file.error_at(error.where.begin, error.what()).message() << '\n';
      return false;
    }
  };
  return examples::run_checker({"augur-indent", "Runs programs in a small indented language."}, actions, argc,
                               argv);
}
