// Warns of operators that nearly every language puts on one level, where a rule has them on two.

#include "inspect/warnings.hpp"

#include <augur/detail/passes/operands.hpp>

#include <range/v3/algorithm/find_if.hpp>

namespace augur::detail {
namespace {

struct usual_operator {
  std::string_view text;
  int level;
};

constexpr int no_usual_level = 0;
constexpr std::array<usual_operator, 17> usual_operators{{{"*", 1},
                                                          {"/", 1},
                                                          {"%", 1},
                                                          {"//", 1},
                                                          {"+", 2},
                                                          {"-", 2},
                                                          {"<<", 3},
                                                          {">>", 3},
                                                          {">>>", 3},
                                                          {"<", 4},
                                                          {">", 4},
                                                          {"<=", 4},
                                                          {">=", 4},
                                                          {"==", 5},
                                                          {"!=", 5},
                                                          {"~=", 5},
                                                          {"<>", 5}}};

int usual_level_of(const piece& op) {
  if (op.what == piece::form::choice)
    return op.parts.empty() ? no_usual_level : usual_level_of(op.parts.front());
  // A set of one character is shown as a literal is, and none of these needs an escape.
  const auto* const found = ranges::find_if(usual_operators, [&](const usual_operator& each) {
    return op.text == std::string{'"'}.append(each.text) + '"';
  });
  return found != usual_operators.end() ? found->level : no_usual_level;
}

}  // namespace

void find_separate_levels(const inspection& subject, warning_list& made) {
  const grammar_tree& tree = subject.grammar.source.written;
  for (const rule_id rule : subject.written.rules) {
    const node_list nodes = tree.operands(tree.rules[rule].body);
    const std::vector<production::alternative>& shown = subject.written[rule].alternatives;
    const auto level_of = [&](std::size_t index) {
      const piece& body = shown[index].body;
      const bool is_infix = own_call_at(side::left, tree, rule, nodes[index]) != none
                            && body.what == piece::form::sequence && body.parts.size() == 3;
      return is_infix ? usual_level_of(body.parts[1]) : no_usual_level;
    };
    for (std::size_t later = 1; later < nodes.size(); ++later) {
      // Only a right operand that is the rule itself can take the tighter operator in.
      if (tree[nodes[later]].shares_level() || own_call_at(side::right, tree, rule, nodes[later]) == none
          || level_of(later) == no_usual_level || level_of(later) != level_of(later - 1))
        continue;
      made.add(warning_kind::separate_levels, rule,
               cited(shown[later - 1].body) + " binds tighter than " + cited(shown[later].body)
                   + ", though these operators usually share a level",
               "wrap both in same_level(...), or join the operators in one alternative");
    }
  }
}

}  // namespace augur::detail
