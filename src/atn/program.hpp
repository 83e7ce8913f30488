#pragma once

#include "atn/alphabet.hpp"

namespace augur::detail {

/// A checked ATN with all that is known of it before any input. Immutable, and shared by all parses.
struct program {
  program(assembly assembled, structure checked, const options& bounds, const tuning& choices);
  program(const program&) = delete;
  program& operator=(const program&) = delete;
  ~program() = default;

  options limits;
  tuning paths;
  assembly whole;
  const network& net = whole.net;
  structure shape;
  first_follow next;
  alphabet symbols;

  // A prediction begins at a *start*: one for each query, then one for each decision in each outer mode.
  std::vector<state_id> decisions;
  std::vector<std::uint32_t> first_start;  // by state

  [[nodiscard]] std::size_t start_count() const { return net.queries.size() + 2 * decisions.size(); }

  [[nodiscard]] std::uint32_t start_of(state_id decision, scan_mode mode) const {
    return first_start[decision] + static_cast<std::uint32_t>(mode);
  }

  [[nodiscard]] state_id decision_at(std::uint32_t start) const {
    return decisions[(start - net.queries.size()) / 2];
  }

  [[nodiscard]] scan_mode mode_at(std::uint32_t start) const {
    return start < net.queries.size() ? scan_mode::inner
                                      : static_cast<scan_mode>((start - net.queries.size()) % 2);
  }

  [[nodiscard]] query_id query_at(const atn_state& ask) const { return whole.same_query[ask.operand]; }

  /// Where the start rule returns to.
  [[nodiscard]] state_id last_place(scan_mode mode) const {
    return mode == scan_mode::whole ? whole.before_end : whole.viable;
  }

  /// Where the parse goes on after a `recover`.
  [[nodiscard]] state_id place_after(const recovery_point& point) const {
    return net.states[net.states[point.opener].extra].next;
  }

  /// Where a call comes back to, or `none` if it is in tail position.
  [[nodiscard]] state_id return_place(const atn_state& call) const {
    const state_id place = shape[call.next].forward;
    return net.states[place].kind == op::stop ? none : place;
  }

  [[nodiscard]] bool is_layout(const query& asked) const {
    return asked.kind == query_kind::token && net.machines[asked.machine].kind == machine_kind::layout;
  }

  /// Whether the state `ask` passes on `answer`.
  [[nodiscard]] bool passes(const atn_state& ask, std::uint32_t answer) const;

  /// Whether `answer` stands for some text, and not only for a yes or no.
  [[nodiscard]] bool consumes(query_id id, std::uint32_t answer) const;

  [[nodiscard]] std::size_t answer_count(query_id id) const;
};

/// The literals that the grammar matches outside tokens and layout, sorted.
std::vector<std::string_view> literals_of(const program& grammar);

}  // namespace augur::detail
