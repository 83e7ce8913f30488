#pragma once

// The command line of the examples that check a language's syntax.

#include "common/files.hpp"

#include <augur/tree.hpp>

#include <functional>

namespace examples {

struct language {
  std::string_view program;
  std::string_view summary;
  augur::encoding stored = augur::encoding::unicode;
};

/// Prints the error, if there is one, and says whether all went well.
using file_action = std::function<bool(const augur::source&)>;

struct file_actions {
  file_action check;
  file_action print_tree;
  file_action run;  // if there is one, it replaces `check` where no option is given
};

/// Returns the exit status.
int run_checker(const language& about, const file_actions& actions, int argc, char** argv);

/// Each file is parsed with a fresh `State`.
template <class T, class State>
file_actions actions_of(const augur::parser<T, State>& parser) {
  const auto with_state = [](auto parse) {
    if constexpr (std::is_void_v<State>) {
      return parse();
    } else {
      return parse(State{});
    }
  };
  const auto check = [=](const augur::source& file) {
    return succeeded(with_state([&](auto... state) { return parser.parse(file, state...); }));
  };
  const auto print_tree = [=](const augur::source& file) {
    const auto tree = with_state([&](auto... state) { return augur::parse_to_tree(parser, file, state...); });
    if (tree) std::cout << tree->to_sexpr() << '\n';
    return succeeded(tree);
  };
  return {check, print_tree, {}};
}

template <class T, class State>
int run_checker(const language& about, const augur::parser<T, State>& parser, int argc, char** argv) {
  return run_checker(about, actions_of(parser), argc, argv);
}

}  // namespace examples
