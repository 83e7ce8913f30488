#include "run/tail_calls.hpp"

#include "run/parse_session.hpp"
#include "run/tree_recorder.hpp"

#include <augur/detail/passes/components.hpp>

namespace augur::detail {

const char* run_tail_recursion(const void* callee, context& c, const site* /*unused*/, const char* at,
                               void* out) {
  parse_session& s = session_of(c);
  void* const outer = std::exchange(s.tail.out, out);
  const std::size_t first_open = s.tree != nullptr ? s.tree->open.size() : 0;
  const char* end = run_callee(c, *static_cast<const site*>(callee), at, out);
  for (std::size_t ordered = first_open; s.tail.callee != nullptr;) {
    if (s.tree != nullptr) ordered = s.tree->order_open(ordered);
    end = run_callee(c, *std::exchange(s.tail.callee, nullptr), s.tail.at, out);
  }
  s.tail.out = outer;
  if (s.tree != nullptr) s.tree->close_open(s, first_open, end);
  return end;
}

const char* unwind_to_call(const void* target, context& c, const site* /*unused*/, const char* at,
                           void* out) {
  const auto& [callee, entry] = *static_cast<const tail_target*>(target);
  tail_call_state& tail = session_of(c).tail;
  if (out != tail.out) return call_rule(c, *entry, at, out);
  tail.callee = callee;
  tail.at = at;
  return nullptr;
}

}  // namespace augur::detail
