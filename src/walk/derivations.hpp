#pragma once

// Follows every derivation from a point, to find the furthest failure and all that fails there.
//
// Derivations move through the input together. Those that enter the same rule, label or token at the same
// position share one *scope*, which remembers all the ways back, so the work stays polynomial.

#include "walk/walker.hpp"

#include <map>
#include <tuple>

namespace augur::detail {

enum class scope_id : std::uint32_t {};

struct scope {
  struct way_back {
    state_id opener;
    state_id resume;  // `none` from a token or lookahead, whose end is known by other means
    scope_id outer;
  };

  const char* began;  // null if a checkpoint has forgotten it
  state_id label_end = none;
  scope_id token = none;            // the outermost token that this is, or is in
  const char* token_end = nullptr;  // if a token around it matches, the furthest such end
  bool is_layout = false;
  std::uint64_t stack_hash = 0;  // of the first way back, all the way out
  std::vector<way_back> ways_back{};
  std::vector<std::size_t> ended_empty{};  // with how many actions it has ended where it began
};

struct derivation {
  state_id place = none;
  scope_id within = none;
  std::size_t actions = 0;

  [[nodiscard]] bool is_empty() const { return place == none; }
  [[nodiscard]] std::uint64_t hash() const { return mix(pack(place, within), actions << 20U); }
  friend bool operator==(const derivation&, const derivation&) = default;
};

/// The derivations that have come to one position.
struct frontier {
  const char* at;
  std::vector<derivation> due;
  std::vector<derivation> loops{};  // of a boundary: those that came to a loop's head there
};

struct progress {
  const char* reached = nullptr;    // the furthest that one came by whole tokens
  const char* failed_at = nullptr;  // the furthest failure, which may be inside a token
  bool is_complete = false;
  bool is_abandoned = false;  // the search took too long
};

class derivations {
 public:
  /// Behind more than `actions_run` actions the state is unknown, and predicates are assumed to pass.
  derivations(session& s, const walk_point& from, std::size_t actions_run);

  [[nodiscard]] const frontier& start() const { return start_; }

  /// Goes on until all have failed or passed `limit`. Failures before `least_failure` do not count.
  progress follow(const frontier& from, const char* limit, const char* least_failure = nullptr);

  /// The same, leaving no scopes behind.
  progress attempt(const frontier& from, const char* limit);

  /// All that fails at the last `follow`'s furthest failure.
  std::vector<derivation> explain();

  /// The last few positions at which the last `follow` began a token, in order.
  [[nodiscard]] const std::deque<frontier>& boundaries() const { return boundaries_; }

  /// Equal for two searches that ended in the same open rules.
  [[nodiscard]] std::uint64_t stack_hash() const { return stack_hash_; }

  /// Where the last space or comment of a custom layout began, or null.
  [[nodiscard]] const char* layout_round() const { return layout_round_; }

  [[nodiscard]] const open_brackets& brackets() const { return brackets_; }
  [[nodiscard]] const scope& operator[](scope_id id) const { return scopes_[id]; }
  [[nodiscard]] std::size_t scope_count() const { return scopes_.size(); }
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  void run_position(frontier here);
  void go(derivation from, state_id place);
  void go(derivation from, state_id place, const char* at);
  void fail(const derivation& failed);
  void step(const derivation& each);
  void choose(const derivation& each, const atn_state& state);
  void consume(const derivation& each, const atn_state& state);
  void ask(const derivation& each, const atn_state& state);
  scope_id open(const derivation& each, state_id entry, scope::way_back back, state_id label_end);
  void enter(const derivation& each, state_id entry, scope::way_back back, state_id label_end);
  void leave(const derivation& each);
  scope_id add_scope(scope made, const scope::way_back& first);
  [[nodiscard]] bool is_in_token(const derivation& each) const {
    return each.within != none && scopes_[each.within].token != none;
  }

  session& s_;
  const program& grammar_;
  std::size_t actions_run_;
  id_vector<scope_id, scope> scopes_;
  frontier start_;
  open_brackets brackets_;
  const char* layout_round_ = nullptr;
  std::unordered_map<state_id, byte_run> runs_;
  std::size_t steps_ = 0;

  // For the current search.
  progress made_;
  std::map<const char*, std::vector<derivation>> agenda_;
  std::vector<derivation> failed_;
  std::deque<frontier> boundaries_;
  std::uint64_t stack_hash_ = 0;
  const char* limit_ = nullptr;
  std::size_t last_step_ = 0;
  bool is_attempt_ = false;
  bool is_explaining_ = false;

  // For the current position.
  const char* at_ = nullptr;
  bool is_boundary_ = false;
  std::vector<derivation> due_;
  std::vector<derivation> loops_;
  open_table<derivation> seen_;
  std::map<std::tuple<state_id, state_id, scope_id, const char*, std::size_t>, scope_id> opened_here_;
};

}  // namespace augur::detail
