#include "predict/session.hpp"

#include <limits>

namespace augur::detail {
namespace {

/// A short input may still need a cold cache filled, so it gets the budget of this many more bytes.
constexpr std::size_t bytes_of_grace = 16384;

}  // namespace

session::session(const program& linked, cache& lookahead, const linked_query* links, std::string_view text)
    : context{.end = text.data() + text.size(), .depth_left = linked.limits.max_depth},
      spent(stack_floor, linked.limits),
      grammar(linked),
      shared(lookahead),
      queries(links),
      begin(text.data()),
      input_end(end),
      reach(begin),
      parsed(begin),
      memo(cache::memo_share(linked.limits.cache_bytes)) {}

session::~session() { shared.record(spent.work, memo.peak_bytes()); }

bool session::widen_budget() {
  const std::size_t bytes = static_cast<std::size_t>(std::max(reach, parsed) - begin) + bytes_of_grace;
  const std::size_t rate =
      std::min(grammar.limits.work_per_byte, std::numeric_limits<std::size_t>::max() / bytes);
  spent.allowed = std::max(spent.allowed, rate * bytes);
  return spent.spend(0);
}

edge session::find_start(std::uint32_t number) {
  if (generation_ == nullptr) {
    generation_ = shared.current();
    starts = generation_->starts();
  }
  const edge known{starts[number].load(std::memory_order_acquire)};
  if (known.bits != 0) return known;
  ++misses;
  return shared.start(*this, number);
}

void session::move_to(const std::shared_ptr<generation>& next, const dfa_state** held) {
  if (next == generation_) return;
  std::unordered_map<stack_id, stack_id> stack_copies;
  std::unordered_map<const dfa_state*, const dfa_state*> state_copies;
  const auto move = [&](const dfa_state*& state) {
    const dfa_state*& copy = state_copies[state];
    if (copy == nullptr) copy = next->import(*generation_, *state, stack_copies);
    state = copy;
    spent.spend(1);
  };
  if (held != nullptr) move(*held);
  for (suspended_scan* scan = suspended; scan != nullptr; scan = scan->outer) move(scan->state);
  for (pushed_bottom& each : pushed) {
    move(each.bottom);
    if (each.entered != nullptr) move(each.entered);
  }
  memo.clear();
  generation_ = next;
  starts = generation_->starts();
}

}  // namespace augur::detail
