#include "predict/hot_edges.hpp"

namespace augur::detail {
namespace {

class copier {
 public:
  copier(const generation& old, generation& next) : old_(old), next_(next) {}

  const dfa_state* copy(const dfa_state* state) {
    if (state == nullptr) return nullptr;
    if (const auto known = states_.find(state); known != states_.end()) return known->second;
    return states_.emplace(state, make_copy(*state)).first->second;
  }

  edge copy(edge next) {
    return next.has(edge::is_final) ? next
                                    : edge::to(copy(next.target()), next.bits & edge::flags & ~edge::to_any);
  }

 private:
  const dfa_state* make_copy(const dfa_state& state) {
    switch (state.needs) {
      case need::push: {
        const dfa_state* const bottom = copy(state.bottom);
        return next_.add_push(bottom, copy(state.only_edge()));
      }
      case need::sleep: return next_.add_sleep(state.sources, copy(state.only_edge()));
      case need::toll: return next_.add_toll(state.toll, state.digest, copy(state.only_edge()));
      default: return next_.import(old_, state, stacks_);
    }
  }

  const generation& old_;
  generation& next_;
  std::unordered_map<stack_id, stack_id> stacks_;
  std::unordered_map<const dfa_state*, const dfa_state*> states_;
};

}  // namespace

void hot_edges::watch(generation& dfa) {
  is_watching_ = true;
  dfa.for_each_edge(
      [&](const dfa_state* from, std::uint64_t key, edge next) { hidden_.push_back({from, key, next}); });
  hidden_.shrink_to_fit();
  std::ranges::sort(hidden_, {}, &hidden_edge::place);
  for (const hidden_edge& each : hidden_) dfa.connect(each.from, each.key, {});
}

edge hot_edges::restore(generation& dfa, const dfa_state* from, std::uint64_t key) {
  const auto wanted = hidden_edge{from, key, {}}.place();
  const auto found = std::ranges::lower_bound(hidden_, wanted, {}, &hidden_edge::place);
  if (found == hidden_.end() || found->place() != wanted) return {};
  found->is_hot = true;
  dfa.connect(from, key, found->next);
  return found->next;
}

void hot_edges::copy(const generation& old, generation& next, std::size_t most_bytes, budget& spent) const {
  // The copy of a deeper stack might find no room on the machine stack, and so end a parse that never used
  // it.
  constexpr std::uint32_t deepest = 64;
  const auto is_shallow = [](const dfa_state* state) { return state == nullptr || state->depth <= deepest; };
  copier states{old, next};
  for (const hidden_edge& each : hidden_) {
    if (next.bytes_after_growth() > most_bytes) return;
    if (!each.is_hot || !is_shallow(each.from)
        || (!each.next.has(edge::is_final) && !is_shallow(each.next.target())))
      continue;
    next.stacks.begin_step(spent);
    std::uint64_t key = each.key;
    if (each.from != nullptr && each.from->needs == need::pop) {
      const dfa_state* const bottom =
          edge{static_cast<std::uintptr_t>(key)}.target();  // the key is its address
      key = reinterpret_cast<std::uintptr_t>(states.copy(bottom));
    }
    const dfa_state* const from = states.copy(each.from);
    const edge copied = states.copy(each.next);
    if (spent.is_exceeded()) return;
    next.connect(from, key, copied);
  }
}

}  // namespace augur::detail
