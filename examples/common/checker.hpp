#pragma once

// The program around a language's parser: it checks files, and shows the grammar.

#include "common/command.hpp"
#include "common/files.hpp"

#include <augur/complete.hpp>
#include <augur/forest.hpp>
#include <augur/inspect.hpp>

#include <functional>

namespace examples {

struct language {
  std::string_view program;
  std::string_view summary;
  augur::encoding stored = augur::encoding::unicode;
  std::span<const std::string_view> operands{};  // the names of the words that come before the files
};

/// A parser with its types erased. Each file is parsed with a fresh state.
struct file_actions {
  std::function<bool(const augur::source&, bool repairs)> check;  // prints the errors
  std::function<augur::result<augur::parse_tree>(const augur::source&, bool repairs, augur::tree_options)>
      tree;
  std::function<std::vector<augur::completion>(std::string_view)> complete;
  std::function<bool(const augur::source&, bool as_dot)> print_forest;
  std::function<augur::inspector()> inspect;

  /// If there is one, it replaces `check` where no option is given.
  std::function<bool(const augur::source&)> run{};

  /// If there is one, it turns each file into the text that the grammar describes.
  std::function<std::optional<augur::source>(const augur::source&)> translate{};
};

/// Returns the exit status.
int run_checker(const language& about, const file_actions& actions, int argc, char** argv);

// Its two halves, for a program that needs its operands to make a parser.

/// Returns the exit status if `given` asks for help or has a mistake, and then prints the usage.
std::optional<int> answer_usage(const language& about, const command& given, bool runs_files = false);

int run_command(const language& about, const file_actions& actions, const command& given);

void print_count(const augur::source& file, double count);

template <class T>
bool print_forest(const augur::source& file, const augur::result<augur::forest<T>>& all, bool as_dot) {
  constexpr int most_trees = 5;
  if (!succeeded(all)) return false;
  if (as_dot) {
    std::cout << all->to_dot();
    return true;
  }
  print_count(file, all->count());
  int printed = 0;
  for (const augur::parse_tree& each : all->trees()) {
    std::cout << each.to_sexpr() << '\n';
    if (++printed == most_trees) break;
  }
  return true;
}

template <class T, class State>
file_actions actions_of(const augur::parser<T, State>& parser) {
  const auto with_state = [parser](bool repairs, auto parse) {
    if constexpr (std::is_void_v<State>) {
      return parse(repairs ? parser.repairing() : parser);
    } else {
      return parse(repairs ? parser.repairing() : parser, State{});
    }
  };
  const auto check = [=](const augur::source& file, bool repairs) {
    return succeeded(
        with_state(repairs, [&](const auto& p, auto... state) { return p.parse(file, state...); }));
  };
  const auto tree = [=](const augur::source& file, bool repairs, augur::tree_options wanted) {
    return with_state(repairs, [&](const auto& p, auto... state) {
      return augur::parse_to_tree(p, file, state..., wanted);
    });
  };
  const auto complete = [=](std::string_view text) {
    return with_state(false,
                      [&](const auto& p, auto... state) { return augur::complete(p, text, state...); });
  };
  const auto forest = [=](const augur::source& file, bool as_dot) {
    return print_forest(
        file,
        with_state(false,
                   [&](const auto& p, const auto&... state) { return augur::parse_all(p, file, state...); }),
        as_dot);
  };
  return {check, tree, complete, forest, [parser] { return augur::inspector{parser}; }};
}

template <class T, class State>
int run_checker(const language& about, const augur::parser<T, State>& parser, int argc, char** argv) {
  return run_checker(about, actions_of(parser), argc, argv);
}

}  // namespace examples
