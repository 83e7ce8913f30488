#pragma once

#include "inspect/inspection.hpp"
#include "walk/walker.hpp"

namespace augur::detail {

/// Walks an input step by step, ahead of the typed code, which runs the actions.
class observer : public walker_ahead {
 public:
  observer(const inspection& subject, const input& text);
  observer(const observer&) = delete;
  observer& operator=(const observer&) = delete;
  virtual ~observer() = default;

  /// Walks and parses. The errors are the typed code's.
  outcome parse();

  /// Only walks, if the grammar reads no state. Returns whether the text matches.
  bool check();

  void run_ahead(parse_session& typed, const char* at) final;

 protected:
  /// Makes one step of `walk_`.
  virtual walker::halt step() = 0;

  [[nodiscard]] const atn_state& state_of(const walker& walk) const {
    return subject_.grammar.net.states[walk.point().place];
  }

  /// Null unless the walk is at a decision that the author wrote.
  [[nodiscard]] const decision_state* next_decision() const {
    return state_of(walk_).is(op::choice) ? subject_.decisions.at(walk_.point().place) : nullptr;
  }

  const inspection& subject_;
  text_map shown_;
  std::shared_ptr<void> state_;
  session scout_;
  walker walk_;

 private:
  walker::halt walk_on();
};

}  // namespace augur::detail
