#pragma once

// Makes the forest of a text beside a parse of it, so that predicates see what the parse's actions have done.

#include "forest/builder.hpp"
#include "inspect/observer.hpp"
#include "inspect/walk_record.hpp"

namespace augur::detail {

class witness final : public observer {
 public:
  witness(const inspection& subject, const input& text);

  const unfolding& grammar;
  walk_record walked;

  /// Leaves out all long matches but these, for a text whose whole forest is too large.
  void keep_only(std::vector<walk_record::match_key> matches);

  /// If the grammar `has_action_points`, this must come after the parse.
  forest_graph forest() { return builder_.finish(); }

  [[nodiscard]] const session& forest_session() const { return session_; }
  [[nodiscard]] std::size_t work() const { return scout_.spent.work + session_.spent.work; }

 private:
  walker::halt step() override;

  session session_;
  forest_builder builder_;
};

}  // namespace augur::detail
