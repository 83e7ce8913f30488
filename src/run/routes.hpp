#pragma once

// Runs a route: its last alternative at once, and then what the rules on the way there have left to do.

#include "run/goals.hpp"

namespace augur::detail {

/// What is left of one hop when the alternatives below it have ended.
struct route_layer {
  const route_layer* outer = nullptr;
  const linked_stage* stage = nullptr;  // from which its goal grows, if it has one
  state_id return_place = none;
  rule_id node = none;                 // the tree node that ends first
  std::vector<rule_id> outer_nodes{};  // those of all the outer layers
  std::uint32_t depth = 0;             // of the calls that lead to it
  symbol_set ends_all{};               // the symbols at which its goal and all outer ones stop
};

struct linked_route {
  linked_alternative last{};
  const route_layer* layers = nullptr;
  std::uint32_t depth = 0;
  const value_kind* first_value = nullptr;  // of its innermost seed
  const value_kind* value = nullptr;
  std::span<const state_id> return_places{};  // of its goals, from the outermost
  const site* by_hops = nullptr;              // the call that takes no route
};

/// The number of a route; or the one after the last, for the call that takes none; or `none`, as `predict`.
std::uint32_t choose_route(parse_session& s, start_id start, const char* at);

// These are `run_function`s: for a `linked_route`, with values in any goal or with none, and for a call's
// `site`.
const char* run_route(const void* route, context& c, const site* unused, const char* at, void* out);
const char* run_route_with_values(const void* route, context& c, const site* unused, const char* at,
                                  void* out);
const char* run_by_hops(const void* call, context& c, const site* unused, const char* at, void* out);

}  // namespace augur::detail
