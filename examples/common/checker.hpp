#pragma once

// The command line of the examples that check a language's syntax.

#include "common/files.hpp"

#include <augur/tree.hpp>

#include <functional>
#include <span>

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
int run_checker(const language& about, const file_actions& actions, std::span<char*> arguments);

/// Each file is parsed with a fresh `State`.
template <class T, class State>
int run_checker(const language& about, const augur::parser<T, State>& parser, int argc, char** argv,
                const file_action& run = {}) {
  const auto with_state = [](auto parse) {
    if constexpr (std::is_void_v<State>) {
      return parse();
    } else {
      return parse(State{});
    }
  };
  const auto check = [&](const augur::source& file) {
    return succeeded(with_state([&](auto... state) { return parser.parse(file, state...); }));
  };
  const auto print_tree = [&](const augur::source& file) {
    const auto tree = with_state([&](auto... state) { return augur::parse_to_tree(parser, file, state...); });
    if (tree) std::cout << tree->to_sexpr() << '\n';
    return succeeded(tree);
  };
  return run_checker(about, {check, print_tree, run},
                     std::span{argv, static_cast<std::size_t>(argc)}.subspan(1));
}

}  // namespace examples
