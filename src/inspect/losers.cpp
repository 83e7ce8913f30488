// Warns of an alternative that can never win, and says why.

#include "inspect/lookahead.hpp"
#include "inspect/warnings.hpp"
#include "passes/dead_ends.hpp"

#include <augur/detail/atn/project.hpp>
#include <augur/detail/passes/solve.hpp>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/equal.hpp>

namespace augur::detail {
namespace {

/// Finds nodes that surely match the same texts, as they are written the same.
class twin_test {
 public:
  explicit twin_test(const program& grammar)
      : tree_(grammar.source.written), minds_actions_(grammar.shape.has_predicates) {}

  /// For each of `nodes`, whether an earlier one is its twin.
  [[nodiscard]] std::vector<bool> find_repeats(const std::vector<node_id>& nodes) const {
    std::vector<std::vector<node_id>> earlier;
    std::vector<bool> repeats;
    for (const node_id each : nodes) {
      std::vector<node_id> steps = steps_of(each);
      repeats.push_back(
          ranges::any_of(earlier, [&](const std::vector<node_id>& other) { return are_same(steps, other); }));
      earlier.push_back(std::move(steps));
    }
    return repeats;
  }

 private:
  /// What `root` is a sequence of, whatever is wrapped round them.
  [[nodiscard]] std::vector<node_id> steps_of(node_id root) const {
    using enum node_type;
    std::vector<node_id> steps;
    walk_down(tree_, root, [&](node_id id) {
      const bool is_wrapper = tree_[id].is(sequence, group, alternative, lexeme, label, function, literal)
                              || (tree_[id].is(choice, recovery) && tree_.operands(id).size() == 1);
      if (!is_wrapper && (minds_actions_ || !tree_[id].is(action))) steps.push_back(id);
      return is_wrapper;
    });
    return steps;
  }

  [[nodiscard]] bool are_same(const std::vector<node_id>& a, const std::vector<node_id>& b) const {
    return ranges::equal(a, b, [this](node_id x, node_id y) { return is_same_step(x, y); });
  }

  [[nodiscard]] bool is_same_step(node_id a, node_id b) const {
    using enum node_type;
    const node& one = tree_[a];
    const node& other = tree_[b];
    // Nothing is known of the user's functions.
    if (one.type != other.type || one.is(scanner, when, where, action)) return false;
    if (one.is(byte_set, character)) return one.set() == other.set();
    return (one.is(token) || one.is_like(other))
           && ranges::equal(tree_.operands(a), tree_.operands(b),
                            [this](node_id x, node_id y) { return are_same(steps_of(x), steps_of(y)); });
  }

  const grammar_tree& tree_;
  bool minds_actions_;
};

/// What is known of an alternative, from all the states that have it.
struct prospect {
  bool may_match = false;  // as far as the end of input lets it
  bool meets_end = false;  // it, or what follows it in its rule, asks for the end of input
  bool has_rival = false;  // an earlier alternative can start as it does
};

class loser_finder {
 public:
  loser_finder(const inspection& subject, warning_list& made)
      : subject_(subject), grammar_(subject.grammar), made_(made), twins_(grammar_) {
    const grammar_tree& tree = grammar_.net.tree;
    const call_graph calls{tree};
    const values_by_node<shape_algebra> shapes = solve(tree, calls, shape_algebra{tree});
    const dead_end_algebra ends{tree, shapes};
    rests_ = project(grammar_.net, ends, solve(tree, calls, dead_end_algebra{ends}));
  }

  void check(const written_decision& each, const lookahead_report& report) {
    const std::vector<prospect> prospects = prospects_of(each);
    // Where the analysis has given up, only a plain repeat is known to lose.
    const bool is_analysed = report.kind != lookahead_kind::run_time;
    std::vector<bool> repeats = is_analysed ? std::vector<bool>{} : twins_.find_repeats(each.rivals);
    repeats.resize(prospects.size());
    for (std::size_t i = 0; i < prospects.size(); ++i) {
      const auto warn = [&](const char* reason, const char* cure) {
        made_.add(warning_kind::never_wins, each.rule,
                  cited(each.shown.alternatives[i]) + " can never win"
                      + (each.is_among_alternatives ? "" : " in " + cited(each.shown.text)) + ": " + reason,
                  cure);
      };
      const bool loses = is_analysed ? !report.can_win[i] : static_cast<bool>(repeats[i]);
      if (!prospects[i].may_match && prospects[i].meets_end) {
        warn("nothing can follow the end of input", "remove the eof, or make what comes after it optional");
      } else if (loses && prospects[i].may_match && prospects[i].has_rival) {
        warn("what it matches, an earlier choice takes",
             "put it before the alternative that hides it, or remove it");
      } else if (loses) {
        warn("no text matches it there",
             "look for an empty set, or a lookahead that rules out what comes next");
      }
    }
  }

 private:
  [[nodiscard]] std::vector<prospect> prospects_of(const written_decision& each) const {
    std::vector<prospect> all(each.shown.alternatives.size());
    for (const state_id id : each.states) {
      const atn_state& choice = grammar_.net.states[id];
      const bool may_be_last = grammar_.next.follow(choice.machine, scan_mode::whole)[end_symbol];
      symbol_set earlier;
      for (std::uint32_t i = 0; i < choice.target_count(); ++i) {
        const state_id target = grammar_.net.target(id, i);
        const symbol_set select = grammar_.next.select(target, choice.machine, scan_mode::whole);
        prospect& own = all[subject_.decisions.at(id)->alternatives[i]];
        own.may_match = own.may_match || rests_[target].goes_on || (rests_[target].matches && may_be_last);
        own.meets_end = own.meets_end || rests_[target].meets_end;
        own.has_rival = own.has_rival || intersect(earlier, select);
        earlier |= select;
      }
    }
    return all;
  }

  const inspection& subject_;
  const program& grammar_;
  warning_list& made_;
  twin_test twins_;
  id_vector<state_id, dead_end_algebra::value> rests_;
};

}  // namespace

void find_losers(const inspection& subject, warning_list& made) {
  constexpr std::size_t budget = 5000;
  const id_vector<decision_id, lookahead_report> reports = analyse_lookahead(subject, budget);
  loser_finder finder{subject, made};
  for (const decision_id id : subject.decisions.ids()) {
    if (!made.guessed.contains(id)) finder.check(subject.decisions[id], reports[id]);
  }
}

}  // namespace augur::detail
