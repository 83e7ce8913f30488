#pragma once

// A rule that has no functions, and whose value nobody takes, only has to find its end. So it need not
// choose: a *skim* follows all its derivations at once in the DFA, reads each byte once, and makes no call.
// Whatever its alternatives begin with, through any rules, they share.
//
// Where the end is not sure, or there is an error, the rule runs as written after all. A skim that has come
// to nothing is not tried again soon, so those cost at most a constant factor.

#include "atn/program.hpp"

namespace augur::detail {

struct linked_skim {
  start_id start;
  site as_written;
};

/// Where one parse may skim.
class skim_history {
 public:
  [[nodiscard]] bool allows(const linked_skim& rule, std::size_t offset) const {
    return offset >= stuck_until_ && std::ranges::none_of(pauses_, [&](const pause& each) {
             return each.rule == &rule && offset < each.until;
           });
  }

  void note_stuck(std::size_t offset) { stuck_until_ = offset + 1; }
  void note_ambiguous(const linked_skim& rule, std::size_t offset);

 private:
  struct pause {
    const linked_skim* rule;
    std::size_t until;
  };

  std::size_t stuck_until_ = 0;
  std::vector<pause> pauses_;
};

/// A `run_function` for a `linked_skim`.
const char* run_skim(const void* rule, context& c, const site* unused, const char* at, void* out);

}  // namespace augur::detail
