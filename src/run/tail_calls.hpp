#pragma once

// Runs right recursion as a loop. C++ does not promise to reuse a frame, so a tail call unwinds the typed
// code, as a failure would, up to the call that entered the recursion. That then makes it.
//
// Only rules that can come back to each other by tail calls are linked so, and a call that begins its rule
// does not unwind. Another may do so if its value goes straight where that of the whole recursion does, or
// neither is wanted.

#include "atn/program.hpp"

#include <augur/detail/atn/tail_calls.hpp>
#include <augur/detail/runtime.hpp>

namespace augur::detail {

struct tail_call_state {
  void* out = nullptr;           // of the innermost recursion
  const site* callee = nullptr;  // while a call is unwinding
  const char* at = nullptr;
};

struct tail_target {
  const site* callee;
  const site* entry;  // the same, as it is called from outside the recursion
};

// These are `run_function`s. The first is given the callee's site, and the second a `tail_target`.
const char* run_tail_recursion(const void* callee, context& c, const site* unused, const char* at, void* out);
const char* unwind_to_call(const void* target, context& c, const site* unused, const char* at, void* out);

}  // namespace augur::detail
