#include "inspect/decisions.hpp"

#include "inspect/ebnf.hpp"

#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/reverse.hpp>

namespace augur::detail {

class decision_table::reader {
 public:
  reader(const program& grammar, const notation& written, decision_table& made)
      : net_(grammar.net), tree_(grammar.source.written), written_(written), made_(made) {
    for (const machine& each : net_.machines) {
      if (each.kind == machine_kind::alternative) owners_[each.body] = each.written;
    }
    for (const state_id id : grammar.decisions) {
      const atn_state& choice = net_.states[id];
      if (!grammar.shape.is_parsed(choice.machine)) continue;
      if (choice.origin != none && choice.twin_of == none)
        (choice.is_loop() ? loops_ : choices_)[choice.origin].push_back(id);
      if (net_.machine_at(id).kind == machine_kind::goal && choice.twin_of == none
          && choice.target_count() > 1)
        note_stage(id);
    }
  }

  void read(rule_id rule) {
    const node_id body = tree_.rules[rule].body;
    for (const node_id id : written_.nodes_of(rule)) {
      if (id != body && (choices_.contains(id) || loops_.contains(id))) read_node(rule, id);
    }

    const std::vector<node_id> alternatives{tree_.operands(body).begin(), tree_.operands(body).end()};
    add({described("its alternatives", texts_of(alternatives)), rule, true, alternatives}, choices_[body]);
    made_.growth_[rule] = {add_stages(rule, "its alternatives", seeds_[rule]),
                           add_stages(rule, "its left-recursive alternatives", steps_[rule])};
  }

 private:
  using texts = std::vector<std::string>;

  /// A choice among seeds is that of the goal's rule, and one among steps that of their operand's.
  void note_stage(state_id id) {
    const atn_state& first = net_.states[net_.target(id, 0)];
    if (!first.is(op::call)) return;
    if (first.corner() == none) return seeds_[net_.machine_at(id).written].push_back(id);
    steps_[tree_[net_.states[net_.corners[first.corner()].calls.back()].origin].callee()].push_back(id);
  }

  /// The alternative that a stage's target runs, or `none` for the way out.
  [[nodiscard]] node_id alternative_at(state_id target) const {
    return net_.states[target].is(op::call) ? net_.machines[net_.states[target].callee()].body : none;
  }

  decision_id add_stages(rule_id rule, const char* text, const std::vector<state_id>& stages) {
    std::vector<node_id> all;
    for (const state_id id : stages) {
      auto place = all.begin();
      for (const state_id target : net_.targets(net_.states[id])) {
        const auto known = ranges::find(all, alternative_at(target));
        const bool is_last = alternative_at(target) == none;
        place = known != all.end() ? known + 1
                                   : all.insert(is_last ? all.end() : place, alternative_at(target)) + 1;
      }
    }
    std::vector<node_id> rivals = all;
    const bool may_stop = std::erase(rivals, node_id{none}) != 0;
    texts shown = texts_of(rivals);
    for (std::size_t i = 0; i < rivals.size(); ++i) {
      if (const rule_id owner = owners_.at(rivals[i]); owner != rule)
        shown[i].insert(0, written_[owner].symbol + " ::= ");
    }
    add({described(text, may_stop ? or_no_more(shown) : shown), rule, true, rivals}, stages);
    return stages.empty() ? none : id_at<decision_id>(made_.size() - 1);
  }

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
    if (net_.states[states.front()].is_lazy()) ranges::reverse(found.shown.alternatives);
    found.shown.number = made_.size();
    found.shown.rule = written_[found.rule].place;
    found.states = states;
    for (const state_id id : states)
      made_.states_[id] = {id_of(found.shown), number_targets(net_.states[id], found)};
    made_.decisions_.add(std::move(found));
  }

  /// A state may lack some of the alternatives: a stage has only the steps that its precedence allows, and a
  /// permutation's state only the elements that are still to come.
  [[nodiscard]] std::vector<std::uint32_t> number_targets(const atn_state& choice,
                                                          const written_decision& found) const {
    std::vector<std::uint32_t> numbers;
    for (const state_id target : net_.targets(choice)) {
      // The way out is none of those that are searched, so it gets the number after theirs.
      std::ptrdiff_t number = choice.preferred(static_cast<std::uint32_t>(numbers.size()));
      if (choice.origin == none) {
        number = ranges::find(found.rivals, alternative_at(target)) - found.rivals.begin();
      } else if (net_.tree[choice.origin].is(node_type::permutation)) {
        const node_list elements = net_.tree.operands(choice.origin);
        number = ranges::find(elements, net_.states[target].origin) - elements.begin();
      }
      AUGUR_ASSERT(number < std::ssize(found.shown.alternatives));
      numbers.push_back(static_cast<std::uint32_t>(number));
    }
    return numbers;
  }

  const network& net_;
  const grammar_tree& tree_;
  const notation& written_;
  decision_table& made_;
  std::unordered_map<node_id, std::vector<state_id>> loops_;    // between rounds
  std::unordered_map<node_id, std::vector<state_id>> choices_;  // all others
  std::unordered_map<node_id, rule_id> owners_;                 // of the alternatives of left-recursive rules
  std::unordered_map<rule_id, std::vector<state_id>> seeds_;
  std::unordered_map<rule_id, std::vector<state_id>> steps_;
};

decision_table::decision_table(const program& grammar, const notation& written)
    : growth_(grammar.net.tree.rules.size()) {
  reader rules{grammar, written, *this};
  for (const rule_id rule : written.rules) rules.read(rule);
}

}  // namespace augur::detail
