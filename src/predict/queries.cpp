#include "predict/queries.hpp"

#include "chart/general_parser.hpp"

namespace augur::detail {
namespace {

binding_id binding_for(const session& s, const linked_query& asked) {
  return asked.reads_variables ? s.bound : unbound;
}

/// A walker must know how far each step looks.
bool may_recall(const session& s) {
  return s.grammar.paths.inline_tokens && !s.is_scout && s.open_detours == 0 && s.text.is_whole()
         && !s.spent.is_exceeded();
}

reply ask_host(session& s, const linked_query& asked, const char* at, const char* text_end) {
  const query& details = s.grammar.net.queries[asked.id];
  state_history& history = s.history;
  if (details.reads_state) {
    ++history.reads;
    if (const reply* const earlier =
            history.is_closed() ? history.find(asked.id, at, s.hot.actions) : nullptr)
      return *earlier;
  }
  const std::string_view text{at, text_end};
  const std::size_t length = asked.function(asked.callable, s.hot.state, text);
  reply given{length != 0 ? 1U : 0U, at};
  if (details.kind == query_kind::scanner) {
    given = length != 0 && length <= text.size() ? matched(at, at + length) : reply{};
    if (length > text.size()) s.text.has_undecided_scanner = true;
    if (given.answer != no_match) s.spent.work += length / budget::bytes_per_step;
  }
  if (details.reads_state && !history.is_closed() && !s.is_scout)
    history.add({at, asked.id, s.hot.actions, given});
  return given;
}

reply find_match(session& s, query_id asked, bool wants_longest, const char* at) {
  reply found{edge::too_deep};
  if (s.grammar.paths.tries_dfa) found = scan_match(s, asked, at, {.stops_early = !wants_longest});
  if (found.answer == edge::too_costly || found.answer == edge::too_deep) {
    const std::optional<const char*> end =
        match_by_chart(s, asked, wants_longest, at, found.answer == edge::too_deep);
    found = end ? reply{edge::dead, *end}
                : scan_match(s, asked, at, {.hands_over = false, .stops_early = !wants_longest});
    if (found.answer == edge::too_deep) s.spent.exceed(overrun::memory);
  }
  return {found.end != nullptr ? 1U : 0U, found.end};
}

/// 1 and the end of the match, or 0, or `halted`. Tokens may nest as rules do, so this counts as a call.
reply scan_machine(session& s, const linked_query& asked, const char* at) {
  const bool is_memoised = asked.is_memoised && s.text.is_whole();
  if (const auto* const known =
          is_memoised ? s.reader.memo.find(at, &asked, s.hot.actions, binding_for(s, asked)) : nullptr)
    return {known->end != nullptr ? 1U : 0U, known->end};

  const query& details = s.grammar.net.queries[asked.id];
  const std::size_t cost = asked.is_memoised ? 1 : 0;
  if (s.hot.depth_left < cost) s.spent.exceed(overrun::depth);
  reply found;
  if (!s.spent.is_exceeded()) {
    s.hot.depth_left -= cost;
    found = s.spent.recurse([&] { return find_match(s, asked.id, details.kind == query_kind::token, at); });
    s.hot.depth_left += cost;
  }
  if (s.spent.is_exceeded()) {
    s.spent.locate_overrun(at, details.machine);
    return {halted, at};
  }
  if (is_memoised && (s.reader.is_within_scan() || s.open_charts != 0))
    s.reader.memo.add({.begin = at, .key = &asked, .end = found.end, .bound = binding_for(s, asked)},
                      s.text.parsed);
  return found;
}

/// Nothing if the token has no table, or the DFA must see to it: to wait, or to charge for a long look in
/// vain.
std::optional<reply> ask_table(session& s, const linked_query& token, const char* at) {
  if (token.automaton == nullptr || s.is_observer) return std::nullopt;
  const auto [end, stopped] = token.automaton->run(s.grammar.symbols, at, s.end);
  if (stopped - (end != nullptr ? end : at) > token_automaton::furthest_in_vain || s.text.may_be_cut(stopped))
    return std::nullopt;
  s.text.look_at(stopped);
  s.spent.work += 1 + static_cast<std::size_t>(stopped - at) / budget::bytes_per_step;
  return end != nullptr ? matched(at, end) : reply{};
}

/// A filter passes what its token will refuse anyway, so that the error is the token's.
reply ask_before_token(session& s, const linked_query& filter, const char* at) {
  const linked_query& subject = s.queries[s.grammar.same_query[s.grammar.net.queries[filter.id].subject]];
  const reply token = ask(s, subject, at);
  if (token.answer == halted) return token;
  const bool is_match =
      subject.words != nullptr ? subject.words->is_identifier(token.answer) : token.answer != no_match;
  return is_match ? ask_filter(s, filter, at, token.end) : reply{1, at};
}

reply answer_now(session& s, const linked_query& asked, const char* at) {
  if (const std::uint8_t settled = asked.settled[s.symbol(at)]; settled != unsettled) return {settled, at};
  const query& details = s.grammar.net.queries[asked.id];
  switch (details.kind) {
    case query_kind::token: return ask_token(s, asked, at);
    case query_kind::lookahead: return {scan_machine(s, asked, at).answer, at};
    case query_kind::word: return ask_word(s, asked, at);
    case query_kind::when: return ask_host(s, asked, at, at);
    case query_kind::empty_way: {
      lean_vector<forced_choice> way;
      const bool is_open = find_empty_way(s, details.corner, at, way);
      return {s.spent.is_exceeded() ? halted : is_open ? 1U : 0U, at};
    }
    case query_kind::scanner: {
      const auto scan = [&] { return may_start(s, details, at) ? ask_host(s, asked, at, s.end) : reply{}; };
      return may_recall(s) && !details.reads_state ? s.recent.token(asked, at, unbound, scan) : scan();
    }
    case query_kind::character: {
      const decoded next = decode(at, s.end);
      return next.length == 0 ? reply{}
                              : reply{s.grammar.symbols.wide_class_of(next.value), at + next.length};
    }
    case query_kind::variable:
      if (details.subject == none) return ask_variable(s, details, at);
      break;
    case query_kind::except:
    case query_kind::where: break;
  }
  return ask_before_token(s, asked, at);
}

/// Tokens, lookaheads and variables wait as they read.
void await_text(session& s, const linked_query& asked, const query& details, const char* at) {
  if (!s.text.await_byte(at) || asked.settled[byte_at(at)] != unsettled) return;
  const bool is_scanner = details.kind == query_kind::scanner;
  if (details.kind == query_kind::character || (is_scanner && !details.first_is_bytes))
    s.text.await_character(at);
  if (details.kind == query_kind::word) s.text.await_word(*asked.words, at);
  if (is_scanner && may_start(s, details, at)) s.text.await_scanner(asked, s.hot.state, at);
}

AUGUR_NOINLINE reply ask_with_care(session& s, const linked_query& asked, const char* at) {
  const query& details = s.grammar.net.queries[asked.id];
  if (details.kind == query_kind::when) return answer_now(s, asked, at);
  if (s.text.may_grow() && details.kind != query_kind::variable) await_text(s, asked, details, at);
  const reply given = answer_now(s, asked, at);
  if (given.end != nullptr) s.text.look_at(given.end);
  return given;
}

}  // namespace

reply ask(session& s, const linked_query& asked, const char* at) {
  return s.is_careful ? ask_with_care(s, asked, at) : answer_now(s, asked, at);
}

reply ask_outside(session& s, query_id asked, std::uint32_t distance, const char* at) {
  if (distance == 0) return ask(s, s.queries[asked], at);
  const rebinding outside{s, s.bindings.outer(s.bound, distance)};
  return ask(s, s.queries[asked], at);
}

reply ask_token(session& s, const linked_query& token, const char* at) {
  const char* const stop =
      token.shape != nullptr ? token.shape(token.object, s.hot, token.sites, at) : nullptr;
  if (stop == nullptr) return ask_automaton(s, token, at);
  s.spent.work += static_cast<std::size_t>(stop - at) / budget::bytes_per_step;
  return matched(at, stop);
}

reply ask_automaton(session& s, const linked_query& token, const char* at) {
  const auto match = [&] {
    if (const std::optional<reply> found = ask_table(s, token, at)) return *found;
    const reply found = scan_machine(s, token, at);
    return found.answer == 1 ? matched(at, found.end) : found;
  };
  return may_recall(s) ? s.recent.token(token, at, binding_for(s, token), match) : match();
}

reply ask_filter(session& s, const linked_query& filter, const char* from, const char* to) {
  const query& details = s.grammar.net.queries[filter.id];
  if (details.kind == query_kind::where) return ask_host(s, filter, from, to);
  if (details.kind == query_kind::variable) return {variable_accepts(s, details, {from, to}) ? 1U : 0U, from};
  if (s.grammar.filters.goes_by_word(filter.id)) {
    const reply word = ask_word(s, s.queries[s.grammar.same_query[details.subject]], from);
    return {s.grammar.filters.passes(filter.id, word.answer) ? 1U : 0U, from};
  }
  const text_excerpt token{s, to};
  const std::uint32_t is_excluded = scan_machine(s, filter, from).answer;
  return {is_excluded == halted ? halted : 1 - is_excluded, from};
}

/// Whatever a scan may come back to is needed.
AUGUR_NOINLINE void sweep_bindings(session& s) {
  lean_vector<binding_id> needed{s.bound};
  for (const dfa_reader::pushed_bottom& each : s.reader.pushed) needed.push_back(each.bound);
  s.reader.memo.list_bindings(needed);
  s.recent.clear();
  s.bindings.sweep(std::move(needed));
}

}  // namespace augur::detail
