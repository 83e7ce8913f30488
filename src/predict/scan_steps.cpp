#include "predict/scan_steps.hpp"

#include "predict/predictor.hpp"

namespace augur::detail {

AUGUR_NOINLINE edge miss(session& s, const char* at, const dfa_state* state, std::uint64_t key) {
  s.text.look_at(at);
  ++s.reader.misses;
  return s.shared.step(s, state, key);
}

AUGUR_NOINLINE edge await_symbol(session& s, const dfa_state* state) {
  const byte_classes& symbols = s.grammar.symbols.in(state->known.mode);
  edge common;
  for (std::uint32_t key = 0; key < symbols.size(); ++key) {
    const edge known = state->indexed(key);
    const edge next = known.bits != 0 ? known : s.shared.step(s, state, key);
    if (s.spent.is_exceeded()) return edge::ending(halted);
    if (!next.has(edge::is_final) || next.has(edge::takes_byte) || (key != 0 && next.bits != common.bits)) {
      const char* const at = s.end;
      s.text.await_byte(at);
      const std::uint32_t arrived = symbols.class_of(s.symbol(at));
      return state->indexed(arrived).bits != 0 ? state->indexed(arrived) : miss(s, at, state, arrived);
    }
    common = next;
  }
  return common;
}

void meter(session& s, const dfa_state& state) {
  constexpr std::size_t work_per_configuration = 64;
  const std::size_t count = state.known.configurations.size();
  if (count != 0 && s.meter.is_first_use(state.digest)) s.spent.work += work_per_configuration * (count + 2);
}

AUGUR_NOINLINE std::uint32_t judge_work(session& s, bool may_hand_over, const char* began) {
  if (!s.widen_budget()) return halted;
  s.meter.is_on = s.spent.is_dfa_costly();
  return may_hand_over && s.spent.is_dfa_costly() && is_chart_open(s, began) ? edge::too_costly : none;
}

bool may_follow(const program& grammar, const frame* top, std::size_t symbol) {
  constexpr int most_frames = 16;
  for (int seen = 0; seen < most_frames; ++seen, top = top->parent) {
    const next_symbols& next = grammar.next[top->return_place];
    if (next.first[symbol] || !next.empty[symbol]) return next.first[symbol];
  }
  return true;
}

}  // namespace augur::detail
