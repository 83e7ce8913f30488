#include "atn/merge_queries.hpp"

#include <map>
#include <unordered_map>

namespace augur::detail {
namespace {

class query_merger {
 public:
  query_merger(const network& net) : net_(net) {
    for (const query_id id : net.queries.ids()) same_.add(id);
  }

  /// A token is numbered after the queries inside it, so one pass finds those that are alike.
  id_vector<query_id, query_id> run() && {
    std::map<std::vector<std::uintptr_t>, query_id> first_with;
    for (const query_id id : net_.queries.ids()) {
      describe(net_.queries[id]);
      same_[id] = first_with.try_emplace(std::exchange(signature_, {}), id).first->second;
    }
    return std::move(same_);
  }

 private:
  template <class... Parts>
  void add(Parts... parts) {
    (signature_.push_back(static_cast<std::uintptr_t>(parts)), ...);
  }

  void describe(const query& asked) {
    add(asked.kind, asked.subject != none ? same_[asked.subject] : none, asked.lexicon, asked.first,
        asked.first_is_bytes, asked.corner, asked.variable, asked.constant, asked.use,
        asked.rounds_may_be_empty);
    if (asked.machine != none) return describe(net_.machines[asked.machine]);
    add(asked.host);
  }

  /// The machine's states in the order of a walk, with states named by their place in that order.
  void describe(const machine& inner) {
    std::vector<state_id> order;
    std::unordered_map<state_id, std::size_t> place;
    const auto refer = [&](state_id state) {
      const auto [entry, is_new] = place.try_emplace(state, order.size());
      if (is_new) order.push_back(state);
      add(entry->second);
    };

    add(inner.kind);
    refer(inner.entry);
    for (std::size_t done = 0; done < order.size();) {
      const atn_state& state = net_.states[order[done++]];
      describe(state);
      if (state.is(op::terminal, op::label, op::recovery)) refer(state.end());
      if (state.next != none) refer(state.next);
      if (!state.is(op::choice)) continue;
      for (const state_id target : net_.targets(state)) refer(target);
    }
  }

  void describe(const atn_state& state) {
    add(state.kind);
    if (state.is(op::byte)) add(state.value());
    if (state.is(op::byte_set, op::character)) add(state.set());
    if (state.is(op::choice)) add(state.target_count());
    if (state.is(op::call)) add(state.callee());
    if (state.is(op::ask)) add(same_[state.asked()], state.wanted(), state.is_outside());
    if (state.is(op::bind)) add(same_[state.asked()]);
    if (!state.is(op::terminal, op::label)) return;
    add(net_.text_of(state).size(), net_.tree[state.origin].is_explanation());
    for (const char& each : net_.text_of(state)) add(byte_at(&each));
  }

  const network& net_;
  id_vector<query_id, query_id> same_;
  std::vector<std::uintptr_t> signature_;
};

}  // namespace

id_vector<query_id, query_id> merge_queries(const network& net) { return query_merger{net}.run(); }

}  // namespace augur::detail
