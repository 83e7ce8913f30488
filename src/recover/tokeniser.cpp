#include "recover/tokeniser.hpp"

#include "diagnose/spelling.hpp"
#include "predict/queries.hpp"

namespace augur::detail {
namespace {

// A token that is never closed reads to the end of the text at each of its openers. So one that has failed
// this often is shown only this much.
constexpr std::size_t most_free_failures = 16;
constexpr std::ptrdiff_t bytes_shown_later = 4096;

const char* word_end(const char* at, const char* end) {
  const bool is_number = *at >= '0' && *at <= '9';
  return std::find_if_not(at, end,
                          [&](char byte) { return is_word_byte(byte) || (is_number && byte == '.'); });
}

}  // namespace

tokeniser::tokeniser(session& s) : s_(s) {
  const network& net = s.grammar.net;
  id_vector<query_id, char> is_added(net.queries.size());
  for (const atn_state& state : net.states) {
    if (!state.is(op::ask) || !s.grammar.shape.is_parsed(state.machine) || net.asks_layout(state)) continue;
    const bool consumes = net.asks(state, query_kind::token) || net.always_consumes(state);
    const query_id asked = s.grammar.query_at(state);
    if (consumes && !net.queries[asked].reads_state && std::exchange(is_added[asked], 1) == 0)
      add_kind(asked);
  }
  for (const query_id quotation : net.quotations) {
    add_kind(s.grammar.same_query[quotation]);
    const state_id entry = net.entry_of(net.queries[quotation].machine);
    if (net.states[entry].is(op::terminal)) quotes_.push_back(net.text_of(net.states[entry]));
    for (const std::string_view literal : literals()) {
      if (net.states[entry].is(op::call) && literal.size() == 1
          && s.grammar.next[entry].first[byte_at(literal.data())])
        quotes_.push_back(literal);
    }
  }
}

void tokeniser::add_kind(query_id asked) {
  const linked_query& linked = s_.queries[asked];
  symbol_set first;
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol)
    first.set(symbol, linked.settled[symbol] == unsettled);
  if (!is_free_text(first)) kinds_.push_back({&linked});
}

const char* tokeniser::after_layout(const char* at) const {
  const char* nearest = nullptr;
  for (const lexicon_queries& lexicon : s_.grammar.net.lexicons) {
    const reply found = ask(s_, s_.queries[s_.grammar.same_query[lexicon.layout]], at);
    const char* const end = found.answer == some_match ? found.end : at;
    if (nearest == nullptr || end < nearest) nearest = end;
  }
  return nearest != nullptr ? nearest : at;
}

/// `at` if it does not match.
const char* tokeniser::match(token_kind& kind, const char* at) {
  if (kind.asked->settled[byte_at(at)] != unsettled) return at;
  const budget::separate_account guessing{s_.spent};
  const bool is_trusted = kind.failures < most_free_failures;
  const text_excerpt shown{s_, is_trusted ? s_.end : at + std::min(bytes_shown_later, s_.end - at)};
  const reply found = ask(s_, *kind.asked, at);
  if (found.answer != no_match && found.answer != halted) return found.end;
  ++kind.failures;
  return at;
}

/// `at` if none starts there.
const char* tokeniser::value_end(const char* at) {
  const char* end = word_end(at, s_.end);
  for (token_kind& kind : kinds_) end = std::max(end, match(kind, at));
  while (end != at && is_white(end[-1])) --end;  // a line's end may be what recovery looks for
  return end;
}

bool tokeniser::is_value(const char* at) {
  return !is_white(*at) && after_layout(at) == at && value_end(at) != at;
}

const char* tokeniser::token_end(const char* at) {
  constexpr std::ptrdiff_t longest_symbol = 8;
  if (is_white(*at)) return std::string_view{at, s_.end}.starts_with("\r\n") ? at + 2 : at + 1;
  if (const char* const end = after_layout(at); end != at) return end;
  const char* const end = std::max(at + 1, value_end(at));
  if (is_word_byte(*at)) return end;
  for (std::ptrdiff_t length = std::min(longest_symbol, s_.end - at); length > end - at; --length) {
    const std::string_view symbol{at, at + length};
    if (is_literal(symbol) && symbol.find_first_of("()[]{}") == std::string_view::npos) return at + length;
  }
  return end;
}

const char* tokeniser::next(const char* at, std::size_t count) {
  for (; count > 0 && at != s_.end; --count) at = after_layout(token_end(at));
  return at;
}

}  // namespace augur::detail
