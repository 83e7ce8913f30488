#include "common/checker.hpp"
#include "dot/grammar.hpp"
#include "dot/printer.hpp"

int main(int argc, char** argv) {
  const auto parser = dot::make_parser();
  examples::file_actions actions = examples::actions_of(parser);
  actions.run = [&parser](const augur::source& file) {
    dot::state state;
    const auto graphs = parser.parse(file, state);
    if (!examples::succeeded(graphs)) return false;
    for (const dot::graph& each : *graphs) std::cout << dot::normal_form(each);
    return true;
  };
  return examples::run_checker({"augur-dot", "Prints Graphviz DOT files in a normal form."}, actions, argc,
                               argv);
}
