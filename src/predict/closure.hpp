#pragma once

// Closure: moves subparsers on without consuming, until each waits to consume the next byte, waits for a
// query's answer or a binding, or is *parked*: it has returned to its mark, and needs a frame that prediction
// has not seen yet.
//
// It runs when the byte is known, so FIRST sets cut off all that cannot take it. It has two parts.
// *Descending* enters choices and calls but never returns: a call that can finish at once is also stepped
// over. *Returning* goes through all the frames that can finish at once in one memoised operation, however
// deep they are. Subparsers only leave bindings here, so each distance is done in turn.

#include "predict/configuration.hpp"

#include <array>
#include <queue>

namespace augur::detail {

class closure {
 public:
  explicit closure(const program& grammar);

  /// The waiting subparsers, unsorted. `known` must have its symbol class.
  void run(const knowledge& known, stack_store& stacks, std::vector<configuration>& waiting);

  /// How many places the last run came to.
  [[nodiscard]] std::size_t places_visited() const { return places_visited_; }

  /// The query whose text a waiting subparser will consume, or that it depends on, at this symbol; or `none`.
  [[nodiscard]] posed_query query_for(const configuration& waiting) const;

  /// What must still be asked for a waiting subparser, or `none`.
  [[nodiscard]] posed_query open_query_for(const configuration& waiting) const;

  /// `none` if it has yet to be asked.
  [[nodiscard]] std::uint32_t answer_to(posed_query asked) const;

  /// The state that a waiting subparser's token comes to by this symbol; `none` if the symbol is yet to be
  /// asked for.
  [[nodiscard]] std::uint32_t next_token_state(const configuration& waiting) const;

 private:
  struct visit {
    stack_id seen = no_stacks;
    stack_id fresh = no_stacks;
  };

  /// The stacks whose top frame, when it was returned into, was no place.
  struct inexact_returns {
    stack_id summaries = no_stacks;
    stack_id remainders = no_stacks;
  };

  [[nodiscard]] query_id query_for(const atn_state& state, bool has_acted) const;
  void run_at_distance();
  void arrive(state_id place, bool has_acted, stack_id set);
  void return_from(machine_id machine, bool has_acted, stack_id set);
  void park(machine_id machine, bool has_acted, stack_id set);
  void park_remainders(bool has_acted);
  void descend(state_id place, bool has_acted, stack_id set);
  void expand(state_id place, bool has_acted, stack_id set);
  void expand_query(state_id place, bool has_acted, stack_id set);
  void expand_choice(state_id place, bool has_acted, stack_id set);
  [[nodiscard]] const token_automaton& token_at(const configuration& inside) const;
  [[nodiscard]] posed_query longer_match(const configuration& inside) const;
  void step_token(const configuration& inside);
  void presume_scanner(state_id place, stack_id set);
  void wait(state_id place, bool has_acted, stack_id set);

  const program& grammar_;
  knowledge known_;
  const byte_classes::symbol_class* symbol_ = nullptr;
  stack_store* stacks_ = nullptr;
  std::vector<configuration>* waiting_ = nullptr;
  std::vector<configuration> due_;  // at this distance or further
  std::uint32_t distance_ = 0;
  std::size_t places_visited_ = 0;
  std::vector<visit> visits_;               // by rank, then by `has_acted`
  std::array<inexact_returns, 2> inexact_;  // by `has_acted`
  std::vector<std::uint32_t> touched_;
  std::priority_queue<std::uint32_t> agenda_;  // highest rank first, so that sets merge before they move on
};

}  // namespace augur::detail
