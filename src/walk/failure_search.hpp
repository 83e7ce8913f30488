#pragma once

// Follows every derivation from a point, on a chart, to find the furthest failure and all that fails there.
// Labels and tokens get scopes too, since errors speak of them. Twins change nothing of what can match, so it
// ignores them.

#include "chart/chart.hpp"
#include "walk/walker.hpp"

namespace augur::detail {

/// One of the chart's, with what errors need to know of it.
struct scope {
  const char* began;  // null if a checkpoint has forgotten it
  way_back out;       // the first
  state_id label_end = none;
  scope_id token = none;            // the outermost token that this is, or is in
  const char* token_end = nullptr;  // if a token around it matches, the furthest such end
  bool is_layout = false;
  const char* ended_at = nullptr;  // the last position at which it could end
  std::uint64_t stack_hash = 0;    // of the first way back, all the way out
};

/// The derivations that have come to one position.
struct frontier {
  const char* at;
  std::vector<item> due;
  std::vector<item> loops{};  // of a boundary: those that came to a loop's head there
};

struct progress {
  const char* reached = nullptr;    // the furthest that one came by whole tokens
  const char* failed_at = nullptr;  // the furthest failure, which may be inside a token
  bool is_complete = false;
  bool is_cut = false;        // more text could let a derivation go on
  bool is_abandoned = false;  // the search took too long
};

/// A literal, set or query that a derivation came to.
struct tried_step {
  item tried;
  const char* at;
  bool has_passed;  // up to the text's end; otherwise it is cut off there
};

class failure_search {
 public:
  /// Behind more than `actions_run` actions the state is unknown, and predicates are assumed to pass.
  failure_search(session& s, const walk_point& from, std::size_t actions_run);

  [[nodiscard]] const frontier& start() const { return start_; }

  /// Lets each `followed_by` pass that fails at `at`.
  void waive_guards_at(const char* at) { waived_at_ = waived_reach_ = at; }

  /// How far those have looked.
  [[nodiscard]] const char* waived_reach() const { return waived_reach_; }

  /// Says that no failure before `horizon` will matter, nor any boundary there, so that rounds may be
  /// skimmed.
  void skim_before(const char* horizon) { horizon_ = horizon; }

  /// Goes on until all have failed or passed `limit`. Failures before `least_failure` do not count.
  progress follow(const frontier& from, const char* limit, const char* least_failure = nullptr);

  /// The same, leaving no scopes behind, and only to see how far they come. A `brief` one is soon abandoned.
  enum class effort : std::uint8_t { full, brief };
  progress attempt(const frontier& from, const char* limit, effort allowed = effort::full);

  /// Follows all to the text's end, inside tokens too, and gives the steps that meet it. A lookahead or
  /// filter that more text could satisfy passes. If it `is_lenient`, a token that looks to the end may stop
  /// anywhere.
  std::vector<tried_step> steps_at_end(bool is_lenient);

  /// All that fails at the last `follow`'s furthest failure.
  std::vector<item> explain();

  /// The last few positions at which the last `follow` began a token, in order.
  [[nodiscard]] const std::deque<frontier>& boundaries() const { return boundaries_; }

  /// Equal for two searches that ended in the same open rules.
  [[nodiscard]] std::uint64_t stack_hash() const { return stack_hash_; }

  /// Where the last space or comment of a custom layout began, or null.
  [[nodiscard]] const char* layout_round() const { return layout_round_; }

  /// The last layout that was not empty.
  [[nodiscard]] std::string_view layout() const { return layout_; }

  [[nodiscard]] const open_brackets& brackets() const { return brackets_; }
  [[nodiscard]] const scope& operator[](scope_id id) const { return scopes_[id]; }
  [[nodiscard]] std::vector<way_back> ways_back(scope_id id) const;
  [[nodiscard]] std::size_t scope_count() const { return scopes_.size(); }
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  progress run(const frontier& from, const char* limit, const char* least_failure, std::size_t most_steps);
  void run_position();
  bool skip_round(const item& each, const atn_state& call);
  void go(item from, state_id place);
  void go(item from, state_id place, const char* at);
  void fail(const item& failed);
  void step(const item& each);
  void leave(const item& each);
  void refuse(const item& each, const atn_state& state);
  void choose(const item& each, const atn_state& state);
  void consume(const item& each, const atn_state& state);
  void ask(const item& each, const atn_state& state);
  void look_inside(const item& each, const atn_state& state, const char* end);
  scope_id enter(const item& each, state_id entry, binding_id bound, way_back back, state_id label_end);
  void add_scope(scope made);

  [[nodiscard]] bool is_in_token(const item& each) const {
    return each.within != none && scopes_[each.within].token != none;
  }

  session& s_;
  const program& grammar_;
  std::size_t actions_run_;
  binding_table::keeper keeper_;
  chart chart_;
  id_vector<scope_id, scope> scopes_;
  frontier start_;
  open_brackets brackets_;
  const char* layout_round_ = nullptr;
  std::string_view layout_;
  const char* waived_at_ = nullptr;
  const char* waived_reach_ = nullptr;
  std::unordered_map<state_id, byte_run> runs_;
  scan_mode mode_;
  const char* horizon_ = nullptr;
  std::size_t steps_ = 0;

  // For the current search.
  progress made_;
  round_skipper rounds_{mode_};
  const char* skipped_until_ = nullptr;
  std::vector<item> failed_;
  std::deque<frontier> boundaries_;
  std::uint64_t stack_hash_ = 0;
  const char* limit_ = nullptr;
  std::size_t last_step_ = 0;
  bool is_attempt_ = false;
  bool is_explaining_ = false;
  bool is_lenient_ = false;
  std::vector<tried_step>* at_end_ = nullptr;  // while `steps_at_end` runs

  // For the current position.
  const char* at_ = nullptr;
  bool is_boundary_ = false;

  std::vector<item> loops_;
};

}  // namespace augur::detail
