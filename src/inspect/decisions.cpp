#include "inspect/decisions.hpp"

#include "inspect/ebnf.hpp"
#include "passes/left_recursion.hpp"

#include <range/v3/algorithm/find.hpp>

namespace augur::detail {

class decision_table::reader {
 public:
  reader(const program& grammar, const notation& written, decision_table& made)
      : net_(grammar.net), tree_(grammar.source.written), written_(written), made_(made) {
    for (const state_id id : grammar.decisions) {
      const atn_state& choice = net_.states[id];
      if (choice.origin == none || !grammar.shape.is_parsed(choice.machine)) continue;
      // Each level of a rule has a loop of its own, and the rule as written stands for them all.
      const machine& owner = net_.machine_at(id);
      const node_id origin =
          owner.kind == machine_kind::level ? tree_.rules[owner.written].body : choice.origin;
      (choice.is_loop() ? loops_ : choices_)[origin].push_back(id);
    }
  }

  void read(rule_id rule) {
    const node_id body = tree_.rules[rule].body;
    for (const node_id id : written_.nodes_of(rule)) {
      if (id != body && (choices_.contains(id) || loops_.contains(id))) read_node(rule, id);
    }

    std::vector<node_id> others;
    std::vector<node_id> tails;
    for (const node_id each : tree_.operands(body))
      (own_call_at(side::left, tree_, rule, each) == none ? others : tails).push_back(each);
    add({described("its alternatives", texts_of(others)), rule, true, others},
        choices_[net_.tree.rules[rule].body]);
    add({described("its left-recursive alternatives", or_no_more(texts_of(tails))), rule, true, tails},
        loops_[body]);
  }

 private:
  using texts = std::vector<std::string>;

  static decision described(std::string text, texts alternatives) {
    return {0, {}, std::move(text), std::move(alternatives)};
  }

  static texts or_no_more(texts alternatives) {
    alternatives.emplace_back("(no more)");
    return alternatives;
  }

  static texts texts_of(const std::vector<piece>& pieces) {
    texts all;
    for (const piece& each : pieces) all.push_back(ebnf_of(each));
    return all;
  }

  [[nodiscard]] texts texts_of(const std::vector<node_id>& nodes) const {
    texts all;
    for (const node_id each : nodes) all.push_back(ebnf_of(written_.piece_of(each)));
    return all;
  }

  static decision of_option(const piece& option) {
    return described(ebnf_of(option), {ebnf_of(option.parts.front()), "(nothing)"});
  }

  static decision of_loop(const piece& whole, const piece& round) {
    return described(ebnf_of(whole), or_no_more({ebnf_of(round)}));
  }

  void read_node(rule_id rule, node_id id) {
    const piece whole = written_.piece_of(id);
    const std::vector<node_id> operands{tree_.operands(id).begin(), tree_.operands(id).end()};
    switch (tree_[id].type) {
      case node_type::choice:
        if (operands.size() != 1)
          add({described(ebnf_of(whole), texts_of(operands)), rule, false, operands}, choices_[id]);
        return;
      case node_type::option: return add_plain(rule, of_option(whole), choices_[id]);
      case node_type::permutation:
        return add_plain(rule, described(ebnf_of(whole), or_no_more(texts_of(operands))), choices_[id]);
      case node_type::separated: return read_list(rule, id, whole);
      case node_type::operators: return read_table(rule, id);
      default:
        AUGUR_ASSERT(tree_[id].is(node_type::repeat, node_type::counted));
        return add_plain(rule, of_loop(whole, whole.parts.front()),
                         (tree_[id].most() == node::unbounded ? loops_ : choices_)[id]);
    }
  }

  void read_list(rule_id rule, node_id id, const piece& whole) {
    const piece rest = written_.rest_of_list(id);
    if (tree_[id].may_trail()) {
      add_plain(rule, of_loop(rest, written_.piece_of(tree_.operands(id)[1])), loops_[id]);
      add_plain(rule, of_loop(rest, written_.piece_of(tree_.operands(id)[0])), choices_[id]);
      return;
    }
    add_plain(rule, of_loop(rest, rest.parts.front()), loops_[id]);
    if (tree_[id].least() == 0) add_plain(rule, of_option(whole), choices_[id]);
  }

  void read_table(rule_id rule, node_id id) {
    const auto any_number = [](const std::vector<piece>& levels) {
      return starred_piece(levels.size() == 1 ? levels.front() : piece{piece::form::choice, {}, levels});
    };
    if (std::vector<piece> before = written_.levels_of(id, true); !before.empty()) {
      const piece prefixes = any_number(before);
      before.push_back(written_.piece_of(tree_.operands(id).front()));
      add_plain(rule, described(ebnf_of(sequence_piece({prefixes, before.back()})), texts_of(before)),
                choices_[id]);
    }
    if (const std::vector<piece> after = written_.levels_of(id, false); !after.empty())
      add_plain(rule, described(ebnf_of(any_number(after)), or_no_more(texts_of(after))), loops_[id]);
  }

  void add_plain(rule_id rule, decision shown, const std::vector<state_id>& states) {
    add({std::move(shown), rule, false, {}}, states);
  }

  void add(written_decision found, const std::vector<state_id>& states) {
    if (states.empty()) return;
    found.shown.number = made_.size();
    found.shown.rule = written_[found.rule].place;
    found.states = states;
    for (const state_id id : states)
      made_.states_[id] = {id_of(found.shown),
                           number_targets(net_.states[id], found.shown.alternatives.size())};
    made_.decisions_.add(std::move(found));
  }

  /// A state may lack some of the `count` alternatives: a level has only the first of its rule's tails, and a
  /// permutation's state only the elements that are still to come.
  [[nodiscard]] std::vector<std::uint32_t> number_targets(const atn_state& choice, std::size_t count) const {
    const bool is_permutation = net_.tree[choice.origin].is(node_type::permutation);
    const node_list elements = net_.tree.operands(choice.origin);
    std::vector<std::uint32_t> numbers;
    for (const state_id target : net_.targets(choice)) {
      // The way out of a permutation is no element, so it gets the number after theirs.
      const std::ptrdiff_t number =
          is_permutation ? ranges::find(elements, net_.states[target].origin) - elements.begin()
                         : std::ssize(numbers);
      numbers.push_back(static_cast<std::uint32_t>(number));
    }
    if (choice.is_loop()) numbers.back() = static_cast<std::uint32_t>(count - 1);
    AUGUR_ASSERT(numbers.empty() || numbers.back() < count);
    return numbers;
  }

  const network& net_;
  const grammar_tree& tree_;
  const notation& written_;
  decision_table& made_;
  std::unordered_map<node_id, std::vector<state_id>> loops_;    // between rounds
  std::unordered_map<node_id, std::vector<state_id>> choices_;  // all others
};

decision_table::decision_table(const program& grammar, const notation& written) {
  reader rules{grammar, written, *this};
  for (const rule_id rule : written.rules) rules.read(rule);
}

}  // namespace augur::detail
