#pragma once

// The general parser's first pass: fills a chart from one place on, for as far as it takes to be sure.
//
// That is until all items have failed, or until a *bottleneck*: a position with one item, which has one
// stack. Every derivation passes through that, so the first way to it is the start of the first derivation.

#include "chart/chart.hpp"
#include "predict/session.hpp"

namespace augur::detail {

struct chart_question {
  state_id place;
  scan_mode mode;
  const char* at;
  const frame* top = nullptr;
  bool is_last_resort = false;  // it may use up the budget, and giving up is an error
  bool spans_machine = false;   // it must go on at least until the place's machine returns
  bool stops_early = false;     // a match need not be the longest
};

class recogniser {
 public:
  /// What a state that consumes or tests comes to.
  struct passage {
    const char* end = nullptr;
    binding_id bound = unbound;
    bool is_presumed = false;  // a scanner that cannot be asked yet may take anything
  };

  recogniser(session& s, const chart_question& asked);
  recogniser(const recogniser&) = delete;
  recogniser& operator=(const recogniser&) = delete;
  ~recogniser();

  /// False if it has given up.
  bool run();

  /// Counts work and memory that are not the chart's own. False once it must give up.
  bool spend(std::size_t work, std::size_t other_bytes = 0);

  /// Whether the byte at `at`, if that has come, lets anything go on from `place`.
  [[nodiscard]] bool may_go_on(state_id place, const char* at) const {
    if (at == s_.end && s_.text.may_grow()) return true;
    const next_symbols& next = grammar_.next[place];
    const std::size_t symbol = s_.symbol(at);
    return next.first[symbol]
           || (next.empty[symbol]
               && grammar_.next.follow(grammar_.net.states[place].machine, asked_.mode)[symbol]);
  }

  passage pass(state_id place, const char* at, bool has_acted, binding_id bound);

  /// What the callee sees of `bound`.
  [[nodiscard]] binding_id binding_in(const atn_state& call, binding_id bound) const {
    return s_.bindings.narrowed(bound, grammar_.net.machines[call.callee()].free_variables);
  }

  /// The scope of a call, or `none`.
  [[nodiscard]] scope_id called(state_id entry, const char* at, bool has_acted, binding_id bound) const;

  /// Whether the stretch ends inside the scope.
  [[nodiscard]] bool holds_goal(scope_id id) const { return facts_[index_of(id)].holds_goal; }

  [[nodiscard]] const chart& filled() const { return chart_; }

  const binding_id first_bound;
  const char* bottleneck = nullptr;
  const char* match_end = nullptr;  // of a token or lookahead
  bool is_complete = false;
  bool has_guessed = false;  // at a predicate behind an action
  std::vector<state_id>
      return_places;  // of the parser's own frames, innermost first, as far as it has read them

 private:
  struct scope_facts {
    std::uint32_t depth = 0;
    bool has_one_stack = true;
    bool is_in_first_machine = false;
    bool holds_goal = false;
  };

  void step(const item& each);
  void leave(const item& each);
  void close_position();
  [[nodiscard]] bool is_at_bottleneck() const;
  [[nodiscard]] bool is_too_deep() const;
  void mark_goal(scope_id innermost);

  session& s_;
  const program& grammar_;
  chart_question asked_;
  binding_table::keeper keeper_;
  rebinding own_binding_;
  std::size_t binding_bytes_before_;
  chart chart_;
  scope_id outermost_;
  const frame* next_frame_;
  std::deque<scope_facts> facts_;
  std::deque<scope_id> calls_;  // in the order of their positions
  std::vector<scope_id> presumed_;
  std::size_t steps_charged_ = 0;
  std::size_t work_before_;
  std::size_t excused_before_;
  bool has_given_up_ = false;
};

}  // namespace augur::detail
