#include "atn/first_byte.hpp"

namespace augur::detail {
namespace {

/// For each alternative, the symbols for which it is the only one.
///
/// In a token the longest match wins, so an alternative that can consume the symbol beats those that can only
/// end. If the typed code then fails, the token's automaton decides.
std::vector<symbol_set> settled_symbols(const program& grammar, state_id decision, scan_mode mode) {
  const atn_state& state = grammar.net.states[decision];
  const bool seeks_longest = is_inner(grammar.net.machines[state.machine]);
  std::vector<symbol_set> settled(state.extra);
  if (!(seeks_longest ? grammar.paths.inline_tokens : grammar.paths.first_byte_tables)) return settled;

  const symbol_set follow = seeks_longest ? symbol_set{} : grammar.next.follow(state.machine, mode);
  symbol_set claimed;
  symbol_set contested;
  for (std::uint32_t i = 0; i < state.extra; ++i) {
    const next_symbols& next = grammar.next[grammar.net.target(decision, i)];
    settled[i] = next.first | (next.empty & follow);
    contested |= claimed & settled[i];
    claimed |= settled[i];
  }
  for (std::uint32_t i = 0; i < state.extra; ++i) {
    settled[i] &= ~contested;
    // A way round a `recover` is taken only after a closer look, or the error would come too late for it.
    if (!seeks_longest && grammar.shape[decision].opens_recovery
        && !grammar.shape[grammar.net.target(decision, i)].opens_recovery)
      settled[i].reset();
    if (!seeks_longest) continue;
    settled[i] |= grammar.next[grammar.net.target(decision, i)].empty & ~claimed;
    claimed |= settled[i];
  }
  return settled;
}

/// Adds those of `symbols` that lead from `at` straight to a plain round of the loop at `head`.
void find_plain(const program& grammar, state_id head, state_id at, symbol_set symbols, scan_mode mode,
                plain_bytes& found) {
  const atn_state& state = grammar.net.states[grammar.shape[at].forward];
  if (state.is_plain_round && grammar.shape[state.next].forward == head) {
    found.members |= symbols & grammar.next.bytes_taken(state);
    const symbol_set leads = lead_bytes({last_ascii + 1, last_code_point});
    found.takes_wide_characters |= state.kind == op::character && (leads & ~symbols).none()
                                   && range_set{last_ascii + 1, last_code_point}
                                          .without({0xD800, 0xDFFF})
                                          .without(grammar.net.sets[state.operand])
                                          .empty();
  } else if (state.kind == op::choice && !state.is_star) {
    const std::vector<symbol_set> settled = settled_symbols(grammar, grammar.shape[at].forward, mode);
    for (std::uint32_t i = 0; i < state.extra; ++i) {
      const state_id target = grammar.whole.targets(state)[i];
      if (intersect(symbols, settled[i]))
        find_plain(grammar, head, target, symbols & settled[i], mode, found);
    }
  } else if (state.kind == op::ask && grammar.net.queries[state.operand].kind == query_kind::lookahead) {
    for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
      if (grammar.next.settled(state.operand)[symbol] != state.extra) symbols.reset(symbol);
    }
    find_plain(grammar, head, state.next, symbols, mode, found);
  }
}

}  // namespace

symbol_table first_byte_table(const program& grammar, state_id decision, scan_mode mode) {
  symbol_table table;
  table.fill(unsettled);
  const std::vector<symbol_set> settled = settled_symbols(grammar, decision, mode);
  for (std::size_t i = 0; i < settled.size() && i < unsettled; ++i) {
    for_each_symbol(settled[i], [&](std::size_t symbol) { table[symbol] = static_cast<std::uint8_t>(i); });
  }
  return table;
}

plain_bytes plain_bytes_of(const program& grammar, state_id head, scan_mode mode) {
  plain_bytes found;
  const atn_state& loop = grammar.net.states[head];
  if (loop.is_star)
    find_plain(grammar, head, grammar.net.target(head, 0), settled_symbols(grammar, head, mode).front(), mode,
               found);
  return found;
}

plain_bytes leading_spaces(const program& grammar, query_id layout) {
  const query& asked = grammar.net.queries[layout];
  if (!grammar.paths.inline_tokens || asked.shape == nullptr) return {};
  if (asked.shape == &standard_layout::skip) return {single_bytes(standard_layout::spaces(), last_byte)};
  // A custom layout is an option. It must hold nothing but one loop.
  const state_id body =
      grammar.shape[grammar.net.target(grammar.net.machines[asked.machine].entry, 0)].forward;
  return grammar.shape[body].is_absorbing ? plain_bytes_of(grammar, body, scan_mode::inner) : plain_bytes{};
}

}  // namespace augur::detail
