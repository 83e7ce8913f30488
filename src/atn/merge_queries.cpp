#include "atn/assembler.hpp"

#include <map>
#include <numeric>

namespace augur::detail {
namespace {

using signature = std::vector<std::uintptr_t>;

/// The machine's states in the order of a walk, with states named by their place in that order.
void add_machine(const assembly& whole, machine_id id, signature& out) {
  const network& net = whole.net;
  std::vector<state_id> order;
  std::unordered_map<state_id, std::uintptr_t> place;
  const auto refer = [&](state_id state) {
    const auto [entry, is_new] = place.try_emplace(state, order.size());
    if (is_new) order.push_back(state);
    out.push_back(entry->second);
  };
  out.push_back(static_cast<std::uintptr_t>(net.machines[id].kind));
  refer(net.machines[id].entry);
  for (std::size_t done = 0; done < order.size();) {
    const atn_state& state = net.states[order[done++]];
    out.push_back(static_cast<std::uintptr_t>(state.kind));
    if (state.kind == op::choice) {
      out.push_back(state.extra);
      for (const state_id target : whole.targets(state)) refer(target);
    } else if (state.kind == op::label || state.kind == op::terminal) {
      out.push_back(net.texts[state.operand].size());
      for (const char& byte : net.texts[state.operand]) out.push_back(byte_at(&byte));
      refer(state.extra);
    } else {
      out.push_back(state.kind == op::ask ? whole.same_query[state.operand] : state.operand);
      out.push_back(state.extra);
    }
    if (state.next != none) refer(state.next);
  }
}

signature signature_of(const assembly& whole, const query& asked) {
  const bool has_subject = asked.kind == query_kind::except || asked.kind == query_kind::where;
  signature out{static_cast<std::uintptr_t>(asked.kind),
                has_subject ? whole.same_query[asked.subject] : asked.subject, asked.first,
                reinterpret_cast<std::uintptr_t>(asked.host)};
  if (asked.host != nullptr && !asked.is_pure_type)
    out.push_back(reinterpret_cast<std::uintptr_t>(asked.object));
  if (asked.machine != none) add_machine(whole, asked.machine, out);
  return out;
}

}  // namespace

// A token is numbered after the queries inside it, so one pass finds those that are alike.
void merge_queries(assembly& whole) {
  std::map<signature, query_id> first_with;
  whole.same_query.resize(whole.net.queries.size());
  std::iota(whole.same_query.begin(), whole.same_query.end(), 0);
  for (query_id id = 0; id < whole.net.queries.size(); ++id) {
    whole.same_query[id] =
        first_with.try_emplace(signature_of(whole, whole.net.queries[id]), id).first->second;
  }
  for (query& asked : whole.net.queries) {
    if (asked.kind == query_kind::except || asked.kind == query_kind::where)
      asked.subject = whole.same_query[asked.subject];
  }
}

}  // namespace augur::detail
