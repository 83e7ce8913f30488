// Answers queries, for the parser and for predictions alike.

#include "predict/session.hpp"

namespace augur::detail {
namespace {

reply matched(const char* begin, const char* end) { return {end == begin ? empty_match : some_match, end}; }

}  // namespace

reply session::answer(const linked_query& asked, const char* at) {
  if (const std::uint8_t settled = asked.settled[symbol(at)]; settled != unsettled) return {settled, at};
  const query& details = grammar.net.queries[asked.id];
  switch (details.kind) {
    case query_kind::token: return ask_token(asked, at);
    case query_kind::lookahead: return {scan_machine(asked, at).answer, at};
    case query_kind::word: return ask_word(asked, at);
    case query_kind::when: return ask_host(asked, at, at);
    case query_kind::scanner: {
      const decoded first = details.first_is_bytes ? decoded{byte_at(at), 1} : decode(at, end);
      return first.length != 0 && grammar.net.sets[details.first].contains(first.value)
                 ? ask_host(asked, at, end)
                 : reply{};
    }
    case query_kind::character: {
      const decoded next = decode(at, end);
      return next.length == 0 ? reply{} : reply{grammar.symbols.wide_class_of(next.value), at + next.length};
    }
    default: {
      // A filter passes what its token will refuse anyway, so that the error is the token's.
      const linked_query& subject = queries[details.subject];
      const reply token = ask(subject, at);
      if (token.answer == halted) return token;
      const bool is_match =
          subject.words != nullptr ? subject.words->is_identifier(token.answer) : token.answer != no_match;
      return is_match ? ask_filter(asked, at, token.end) : reply{1, at};
    }
  }
}

AUGUR_FLATTEN void session::read_word(const linked_query& words, const char* at, recent_word& into) {
  const word found = words.words->read(at, end);
  into = {at, found.end, words.id, found.id};
  if (found.id != no_word) spent.work += static_cast<std::size_t>(found.end - at) / bytes_per_step;
}

reply session::ask_token(const linked_query& token, const char* at) {
  const char* const stop =
      token.shape != nullptr && more == nullptr ? token.shape(token.object, *this, token.sites, at) : nullptr;
  if (stop == nullptr) return ask_automaton(token, at);
  spent.work += static_cast<std::size_t>(stop - at) / bytes_per_step;
  return matched(at, stop);
}

const char* session::layout_end_after_spaces(const linked_query& layout, const char* at) {
  const reply found = ask_token(layout, at);
  return found.answer == no_match || found.answer == halted ? nullptr : found.end;
}

reply session::ask_automaton(const linked_query& token, const char* at) {
  const reply found = scan_machine(token, at);
  return found.answer == 1 ? matched(at, found.end) : found;
}

reply session::ask_filter(const linked_query& filter, const char* from, const char* to) {
  if (grammar.net.queries[filter.id].kind == query_kind::where) return ask_host(filter, from, to);
  const char* const outer_end = std::exchange(end, to);
  feed* const outer_feed = std::exchange(more, nullptr);
  // A word may be shorter when it is cut off at the token's end.
  const bool has_words = !grammar.whole.lexicons.empty();
  if (has_words) recent_words_ = {};
  const reply excluded = scan_machine(filter, from);
  end = outer_end;
  more = outer_feed;
  if (has_words) recent_words_ = {};
  return {excluded.answer == halted ? halted : 1 - excluded.answer, from};
}

reply session::ask_host(const linked_query& asked, const char* at, const char* text_end) {
  const query& details = grammar.net.queries[asked.id];
  if (details.reads_state) {
    ++state_reads;
    if (const reply* const earlier = history.is_closed() ? history.find(asked.id, at, actions) : nullptr)
      return *earlier;
  }
  const std::string_view text{at, text_end};
  const std::size_t length = details.host(details.object, state, text);
  reply given{length != 0 ? 1U : 0U, at};
  if (details.kind == query_kind::scanner) {
    given = length != 0 && length <= text.size() ? matched(at, at + length) : reply{};
    if (given.answer != no_match) spent.work += length / bytes_per_step;
  }
  if (details.reads_state && !history.is_closed() && !is_scout) history.add({at, asked.id, actions, given});
  return given;
}

/// 1 and the end of the match, or 0, or `halted`. Tokens may nest as rules do, so this counts as a call.
reply session::scan_machine(const linked_query& asked, const char* at) {
  const bool is_memoised = asked.is_memoised && end == input_end;
  if (const auto* const known = is_memoised ? memo.find(at, &asked, actions) : nullptr)
    return {known->end != nullptr ? 1U : 0U, known->end};

  const query& details = grammar.net.queries[asked.id];
  const std::size_t cost = asked.is_memoised ? 1 : 0;
  if (depth_left < cost) spent.exceed(overrun::depth);
  reply found;
  if (!spent.is_exceeded()) {
    depth_left -= cost;
    found = spent.recurse([&] { return scan_inner(*this, asked.id, details.kind == query_kind::token, at); });
    depth_left += cost;
  }
  if (spent.is_exceeded()) {
    note_overrun(at, details.machine);
    return {halted, at};
  }
  if (is_memoised && suspended != nullptr) memo.add({at, &asked, found.end}, parsed);
  return found;
}

}  // namespace augur::detail
