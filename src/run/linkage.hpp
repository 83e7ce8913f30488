#pragma once

// Turns the sites that expressions planned into the tables and pointers that they run on.

#include "predict/session.hpp"
#include "run/routes.hpp"
#include "run/shared_beginnings.hpp"
#include "run/skims.hpp"
#include "run/tail_calls.hpp"

#include <augur/detail/atn/first_byte.hpp>

#include <deque>
#include <map>
#include <set>

namespace augur::detail {

struct linked_lexeme {
  // What the byte after a one-byte symbol may start. Zero is neither.
  static constexpr std::uint8_t starts_layout = 1;
  static constexpr std::uint8_t starts_longer = 2;

  const lowered_lexeme* lexeme;
  const linked_query* words;
  const linked_query* layout;
};

/// An alternative that adds a tree node, named by `rule`, when it ends.
struct recorded_alternative {
  linked_alternative inner;
  rule_id rule;
  bool is_step;  // it adopts the node that ended before it began
};

enum class linkage_kind : std::uint8_t {
  plain,
  with_tree,
  with_leaves,  // the same, and no table settles a layout, so that each is recorded
  led,          // along a derivation from a forest, with every choice forced
  streamed,     // no table settles anything at the end of the text, as more may come
};

/// The sites for one way of parsing. Immutable once made.
class linkage {
 public:
  linkage(const program& grammar, scan_mode mode, linkage_kind kind);
  linkage(const linkage&) = delete;
  linkage& operator=(const linkage&) = delete;
  ~linkage() = default;

  [[nodiscard]] session_source source(cache& lookahead) const { return {grammar_, lookahead, queries_}; }
  [[nodiscard]] const program& grammar() const { return grammar_; }
  [[nodiscard]] const site& start() const { return start_; }
  [[nodiscard]] const site* site_at(site_id id) const { return sites_.data() + index_of(id); }

  /// The start expression is no rule, so it has one more than `max_depth`.
  [[nodiscard]] std::size_t start_depth() const {
    return std::max(grammar_.limits.max_depth, grammar_.limits.max_depth + 1);
  }

  /// The site of the decision at `id`. It is not linked if the typed code never makes that decision.
  [[nodiscard]] const site& decision(state_id id) const { return decisions_[id]; }

  /// The machine that a call's site runs, or else stands in; `none` if that is not known.
  [[nodiscard]] machine_id machine_at(const site& call) const;

  /// Null unless a call, `map` or `act` of a shared beginning starts at `id`.
  [[nodiscard]] const shared_step* shared_step_at(state_id id) const {
    const auto found = shared_steps_.find(id);
    return found != shared_steps_.end() ? &found->second : nullptr;
  }

  [[nodiscard]] const std::deque<linked_skim>& skims() const { return skims_; }
  [[nodiscard]] scan_mode mode() const { return mode_; }

 private:
  [[nodiscard]] bool has_tree() const {
    return kind_ == linkage_kind::with_tree || kind_ == linkage_kind::with_leaves;
  }
  void link_queries();
  const linked_query& recorded(const linked_query& layout);
  const std::uint8_t* settled_answers(query_id id);
  void link_rule(rule_id rule);
  void link_tail_recursions();
  void link_goal(machine_id id, linked_goal& made);
  void link_led_goals();
  linked_move link_move(state_id& place);
  [[nodiscard]] bool is_bare(machine_id alternative) const;
  std::vector<linked_alternative> link_alternatives(node_id choice, std::size_t shift);
  linked_alternative link_alternative(node_id alternative, std::size_t shift);
  linked_alternative link_alternative(machine_id id, bool is_step);
  linked_alternative recorded(const linked_alternative& code, rule_id rule, bool is_step);
  [[nodiscard]] const value_kind* value_of(machine_id id) const;
  void link_routes();
  void link_skims();
  id_vector<machine_id, char> find_worth_skimming();
  [[nodiscard]] id_vector<machine_id, char> find_spanned() const;
  bool is_contested(state_id decision);
  std::span<const state_id> with_frame(std::span<const state_id> outer, state_id return_place);
  site link_routes(const route_set& routes, const id_vector<machine_id, site>& by_hops,
                   bool enters_recursion);
  const route_layer* link_layer(const hop& taken, const linked_route& above, bool is_last);
  const lean_vector<symbol_set>& settled_symbols(state_id decision);
  symbol_set stops_at(const linked_stage& stage);
  [[nodiscard]] bool is_within_recursion(const atn_state& call) const;
  [[nodiscard]] std::uint32_t depth_of(const atn_state& call) const;
  site link_call(const atn_state& call);
  site link_replayed(state_id place);
  site link(site_id id);
  site link_decision(state_id decision);
  site link_callee(state_id decision, std::vector<linked_alternative> alternatives);

  site link_query(query_id id, state_id place);
  site link_lexeme(const lowered_lexeme& lexeme);
  const loop_runs* share(const plain_bytes& dropped, const plain_bytes& kept);
  const loop_runs* link_loop(state_id head);
  const std::uint8_t* share(const symbol_table& table) { return tables_.insert(table).first->data(); }

  const program& grammar_;
  scan_mode mode_;
  linkage_kind kind_;
  first_byte_tables first_bytes_;
  std::vector<site> sites_;
  linked_queries queries_;
  id_vector<machine_id, site> callees_;
  lean_vector<std::uint32_t> recursions_;  // by tail calls
  std::map<machine_id, site> recursion_entries_;
  id_vector<state_id, site> decisions_;
  id_vector<lexeme_id, site> lexeme_sites_;
  site start_;
  std::map<state_id, lean_vector<symbol_set>> settled_;

  // What the sites point to.
  std::set<symbol_table> tables_;
  std::deque<std::vector<linked_alternative>> alternatives_;
  std::deque<recorded_alternative> recorded_;
  std::map<machine_id, linked_goal> goals_;
  std::map<state_id, linked_stage> stages_;
  id_vector<machine_id, linked_move> led_moves_;
  std::deque<std::vector<linked_move>> moves_;
  std::deque<linked_route> routes_;
  std::deque<route_layer> layers_;
  std::set<std::vector<state_id>> return_places_;
  std::deque<site> inner_calls_;
  std::deque<tail_target> tail_targets_;
  std::map<state_id, shared_step> shared_steps_;
  std::map<query_id, linked_query> recorded_layouts_;
  linked_query passed_;  // in place of a predicate that is replayed
  std::deque<linked_lexeme> lexemes_;
  std::map<std::pair<symbol_set, symbol_set>, loop_runs> runs_;
  std::deque<linked_skim> skims_;
};

/// A `run_function` for a `recorded_alternative`.
const char* run_recorded(const void* alternative, context& c, const site* unused, const char* at, void* out);

}  // namespace augur::detail
