#include "faults.hpp"

#include <algorithm>

#include "least_set.hpp"

namespace oracle {
namespace {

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
