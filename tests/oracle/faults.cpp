#include "faults.hpp"

#include <algorithm>
#include <vector>

namespace oracle {
namespace {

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

term_set nullable_terms(const core_grammar& grammar) {
  return least_set(grammar, [](const term& t, auto nullable) {
    const op leaf = t.source.kind;
    switch (t.kind) {
      case primitive::terminal: return leaf == op::eof || leaf == op::when || leaf == op::layout;
      case primitive::sequence: return std::ranges::all_of(t.parts, nullable);
      case primitive::choice: return std::ranges::any_of(t.parts, nullable);
      case primitive::token: return nullable(t.parts[0]);
      default: return true;
    }
  });
}

/// Loops are recursion here, so this also finds a round that can match the empty text.
bool has_left_recursion(const core_grammar& grammar) {
  const term_set nullable = nullable_terms(grammar);
  const term_set grounded = least_set(grammar, [&](const term& t, auto is_grounded) {
    for (const term_id part : t.parts) {
      if (!is_grounded(part)) {
        return false;
      }
      if (t.kind == primitive::sequence && !nullable[part]) {
        break;
      }
    }
    return true;
  });
  return std::find(grounded.begin(), grounded.end(), false) != grounded.end();
}

bool hides_a_predicate(const core_grammar& grammar) {
  const term_set has_predicate = least_set(grammar, [](const term& t, auto has_one) {
    const op kind = t.source.kind;
    return kind == op::when || kind == op::where || kind == op::state_scanner
           || std::ranges::any_of(t.parts, has_one);
  });
  return std::ranges::any_of(grammar.terms, [&](const term& t) {
    return (t.kind == primitive::token || t.kind == primitive::lookahead)
           && std::ranges::any_of(t.parts, [&](term_id part) { return has_predicate[part]; });
  });
}

}  // namespace

std::optional<std::string_view> find_fault(const core_grammar& grammar) {
  if (std::ranges::max(heights(grammar)) == endless) {
    return "a rule is undefined or derives no finite text";
  }
  if (has_left_recursion(grammar)) {
    return "left recursion, or a loop over the empty text";
  }
  if (hides_a_predicate(grammar)) {
    return "a predicate inside a token, lookahead or layout";
  }
  return std::nullopt;
}

}  // namespace oracle
