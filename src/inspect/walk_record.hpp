#pragma once

// A walk's derivation as it is written, and the same derivation in a forest.

#include "forest/derivation.hpp"

namespace augur::detail {

class walk_record {
 public:
  /// A machine's body, and the span that it has matched.
  using match_key = std::tuple<node_id, std::uint32_t, std::uint32_t>;

  explicit walk_record(const network& net) : net_(net), open_{add_match(network::start, 0)} {}

  /// Notes that the walk has passed `place`, from `offset` on. `taken` is a choice's target.
  void add(state_id place, std::uint32_t offset, std::uint32_t taken);

  /// Sorted.
  [[nodiscard]] std::vector<match_key> matches() const;

  /// Those of the walk's derivation that are not the only ones of their items. The unfolding must have a join
  /// at each choice.
  [[nodiscard]] link_choices links_in(const unfolding& grammar, const forest_graph& graph) const;

 private:
  struct event {
    state_id place;
    std::uint32_t offset;  // `none` inside a literal
    std::uint32_t taken;   // a choice's target, or a call's match
    std::uint32_t earlier;
  };

  /// Of a goal, it is that of its last seed or step. A step's events begin with its corner.
  struct match {
    machine_id machine;
    std::uint32_t begin;
    std::uint32_t end = none;
    std::uint32_t last_event = none;
    corner_id corner = none;
    std::size_t parts_entered = 0;  // of those that the corner is in
    state_id opener = none;
  };

  class finder;

  std::uint32_t add_match(machine_id machine, std::uint32_t begin);
  void add_event(std::uint32_t within, state_id place, std::uint32_t offset, std::uint32_t taken);
  void enter(state_id place, std::uint32_t offset);
  void leave(std::uint32_t offset);

  const network& net_;
  std::vector<event> events_;
  std::vector<match> matches_;
  std::vector<std::uint32_t> open_;
};

}  // namespace augur::detail
