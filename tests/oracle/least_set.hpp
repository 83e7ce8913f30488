#pragma once

#include <vector>

#include "core.hpp"

namespace oracle {

using term_set = std::vector<bool>;

/// The least set of terms that is closed under `belongs(term, is_member)`.
template <class Belongs>
term_set least_set(const core_grammar& grammar, Belongs belongs) {
  term_set members(grammar.terms.size());
  const auto is_member = [&](term_id id) -> bool { return members[id]; };
  for (bool grew = true; grew;) {
    grew = false;
    for (term_id id = 0; id < members.size(); ++id) {
      if (!members[id] && belongs(grammar.terms[id], is_member)) {
        members[id] = true;
        grew = true;
      }
    }
  }
  return members;
}

}  // namespace oracle
