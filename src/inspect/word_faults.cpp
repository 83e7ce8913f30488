// Warns of a loop that can stop inside a word, and of a keyword that can match the start of one.

#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"
#include "inspect/warnings.hpp"

#include <augur/detail/passes/solve.hpp>

#include <range/v3/algorithm/all_of.hpp>

namespace augur::detail {
namespace {

class word_checker {
 public:
  word_checker(const inspection& subject, warning_list& made)
      : grammar_(subject.grammar), tree_(grammar_.source.written), written_(subject.written), made_(made) {
    for (const atn_state& state : grammar_.net.states) {
      if ((state.is_star() || state.is(op::terminal)) && grammar_.shape.is_parsed(state.machine))
        states_[state.origin].push_back(&state);
    }
  }

  void check(rule_id rule, node_id id) {
    const auto found = states_.find(id);
    if (found == states_.end()) return;
    for (const atn_state* const state : found->second) {
      if (tree_[id].is(node_type::repeat, node_type::counted) && !tree_[id].is_times())
        check_loop(rule, *state);
      if (tree_[id].is(node_type::literal)) check_literal(rule, *state);
    }
  }

 private:
  /// What can come directly at `place`, with no layout between.
  [[nodiscard]] symbol_set next_at(state_id place) const {
    return grammar_.next.select(place, grammar_.net.states[place].machine, scan_mode::whole);
  }

  /// A lexicon makes sure that no more of a word comes after its own literals.
  [[nodiscard]] bool is_bounded(node_id literal) const {
    bool is_guarded = false;
    walk_down(tree_, literal, [&](node_id id) {
      is_guarded = is_guarded || tree_[id].is(node_type::word, node_type::lookahead);
      return true;
    });
    return is_guarded;
  }

  [[nodiscard]] bool is_one_character(const piece& each) const {
    if (each.what == piece::form::choice)
      return ranges::all_of(each.parts, [this](const piece& part) { return is_one_character(part); });
    if (each.what != piece::form::literal) return each.what == piece::form::characters;
    return tree_.text(tree_[each.origin].text()).size() == 1 && !is_bounded(each.origin);
  }

  void check_loop(rule_id rule, const atn_state& head) {
    const std::span<const state_id> targets = grammar_.net.targets(head);
    const symbol_set& round = grammar_.next[targets.front()].first;
    if (round[' '] || !intersect(round & (letters_ | digits_), next_at(targets.back()))) return;
    const piece loop = written_.piece_of(head.origin);
    if (!is_one_character(loop.parts.front())) return;
    made_.add(warning_kind::split_word, rule,
              cited(loop) + " can stop in the middle of a word, and leave the rest to what follows",
              "wrap the whole word in token(...)");
  }

  void check_literal(rule_id rule, const atn_state& terminal) {
    const std::string_view text = grammar_.net.text_of(terminal);
    if (text.size() < 2 || !letters_[byte_at(text.data())] || !ranges::all_of(text, is_word_byte)
        || !intersect(letters_, next_at(terminal.end())) || is_bounded(terminal.origin))
      return;
    made_.add(warning_kind::unbounded_keyword, rule,
              "the keyword " + in_quotes(text) + " also matches the start of a longer word",
              "write lex(" + in_quotes(text) + "), or follow it with not_followed_by(alnum | '_')");
  }

  const program& grammar_;
  const grammar_tree& tree_;
  const notation& written_;
  warning_list& made_;
  const symbol_set letters_ = single_bytes(range_set{'A', 'Z'}.with({'a', 'z'}), last_ascii);
  const symbol_set digits_ = single_bytes({'0', '9'}, last_ascii);
  std::unordered_map<node_id, std::vector<const atn_state*>> states_;  // of loops and literals outside tokens
};

}  // namespace

void find_word_faults(const inspection& subject, warning_list& made) {
  word_checker checker{subject, made};
  for (const rule_id rule : subject.written.rules) {
    for (const node_id id : subject.written.nodes_of(rule)) checker.check(rule, id);
  }
}

}  // namespace augur::detail
