#pragma once

// Makes the forest of a text beside a parse of it, and finds the parse's own derivation in there.

#include "forest/builder.hpp"
#include "inspect/observer.hpp"

#include <map>

namespace augur::detail {

class witness final : public observer {
 public:
  /// Given an `earlier` one, it leaves out the long matches that the parse does not have, as a last resort.
  witness(const inspection& subject, const input& text, const witness* earlier = nullptr);

  const unfolding& grammar;

  /// If anything reads the state, this must come after the parse. It is empty if a limit has been passed.
  forest_graph forest() { return builder_.finish(); }

  [[nodiscard]] const session& forest_session() const { return session_; }
  [[nodiscard]] std::size_t work() const { return scout_.spent.work + session_.spent.work; }

  /// For each item of the parse's derivation, its link; and `none` for the others.
  [[nodiscard]] id_vector<item_id, std::uint32_t> links_taken(const forest_graph& graph);

 private:
  struct match {
    std::uint32_t call = none;   // a number of its own
    node_id alternative = none;  // if its rule is left-recursive
  };

  using match_key = std::tuple<node_id, std::uint32_t, std::uint32_t>;  // a machine's body, and the span

  walker::halt step() override;
  void note_end(const machine& ended);
  [[nodiscard]] std::uint32_t offset_of(const char* at) const;
  [[nodiscard]] match match_for(const forest_item& stop) const;
  [[nodiscard]] bool is_in_a_match(const forest_item& each) const;
  [[nodiscard]] int likeness(const forest_graph& graph, item_id id, const forest_link& link,
                             match within) const;

  session session_;
  forest_builder builder_;
  std::map<match_key, match> matches_;
  std::vector<std::uint32_t> open_calls_{0};
  std::uint32_t call_count_ = 1;
  std::vector<std::uint64_t> visits_;  // a hash of each state passed, with its call, position and choice
};

}  // namespace augur::detail
