// Tokens, lexemes, predicates and variables, on behalf of the typed combinators.

#include "predict/queries.hpp"
#include "run/parse_session.hpp"
#include "run/tree_recorder.hpp"
#include "unicode/unicode.hpp"

#include <augur/numbers.hpp>

namespace augur::detail {
namespace {

const char* end_of(context& c, reply given, const char* at) {
  return given.answer == no_match || given.answer == halted ? c.fail(at) : given.end;
}

void note_place(session& s, const site& asked, const char* at) {
  if (s.history.reads != 0 && s.hot.parse != nullptr && s.hot.parse->growth.forced.empty()
      && s.grammar.net.queries[asked.asked().id].reads_state)
    s.history.passing(asked.place(), at, s.hot, s.held_bound());
}

void await_character(context& c, const char* at) {
  if (c.may_grow && c.end - at < longest_character) engine_of(c).text.await_character(at);
}

AUGUR_ALWAYS_INLINE inline reply word_at(context& c, const linked_query& words, const char* at) {
  if (c.may_grow) [[unlikely]] {
    engine_of(c).text.await_word(*words.words, at);
  }
  if (c.engine != nullptr) return ask_word(*c.engine, words, at);
  const word found = words.words->read(at, c.end);
  return {found.id, found.end};
}

const char* match_spelling(context& c, const linked_lexeme& linked, const char* at) {
  const lowered_lexeme& lexeme = *linked.lexeme;
  const word_table& words = *linked.words->words;
  if (lexeme.word != no_word) {
    if (const char* const end = match_text(c, lexeme.text, at);
        end != nullptr && words.surely_ends_at(c.symbol(end)))
      return end;
    const reply found = word_at(c, *linked.words, at);
    return found.answer == lexeme.word ? found.end : nullptr;
  }
  const bool ignores_case = lexeme.needs_boundary && !words.is_case_sensitive();
  const char* const end = ignores_case ? match_nocase(c, lexeme.text, at) : match_text(c, lexeme.text, at);
  if (end == nullptr) return nullptr;
  if (lexeme.needs_boundary) await_character(c, end);
  if (lexeme.needs_boundary && words.continues_at(end, c.end)) return nullptr;
  for (const std::string_view rest : lexeme.longer) {
    if (match_text(c, rest, end) != nullptr) return nullptr;
  }
  return end;
}

const char* pass_recorded(context& c, const linked_query& stand_in, const char* at, const char* spaces_end) {
  parse_session& s = *c.parse;
  const linked_query& layout = s.queries[stand_in.id];
  const bool is_plain = layout.settled[c.symbol(spaces_end)] == empty_match;
  const char* const end = is_plain ? spaces_end : end_of(c, ask(s, layout, spaces_end), at);
  if (end == nullptr) return nullptr;
  s.tree->layouts.add(s, layout, at, spaces_end, end);
  return note_layout(c, at, end);
}

AUGUR_NOINLINE const char* pass_comments(context& c, const linked_query& layout, const char* at,
                                         const char* spaces_end) {
  if (layout.is_recorded) return pass_recorded(c, layout, at, spaces_end);
  const char* const end = end_of(c, ask(engine_of(c), layout, spaces_end), at);
  return end == nullptr ? nullptr : note_layout(c, at, end);
}

AUGUR_ALWAYS_INLINE inline const char* pass_layout(context& c, const linked_query& layout, const char* at) {
  const char* const end = skip_spaces(*layout.spaces, at, c.end);
  return layout.settled[c.symbol(end)] == empty_match ? note_layout(c, at, end)
                                                      : pass_comments(c, layout, at, end);
}

AUGUR_NOINLINE const char* match_longer_lexeme(context& c, const linked_lexeme& linked, const char* at) {
  const char* const end = match_spelling(c, linked, at);
  if (end == nullptr) return c.fail(at);
  return linked.layout->settled[c.symbol(end)] == empty_match ? end : pass_layout(c, *linked.layout, end);
}

}  // namespace

bool await_byte(context& c, const char* at) { return engine_of(c).text.await_byte(at); }

const char* match_query(context& c, const site& asked, const char* at) {
  session& s = engine_of(c);
  note_place(s, asked, at);
  return end_of(c, ask(s, asked.asked(), at), at);
}

const char* match_by_automaton(context& c, const site& token, const char* at) {
  if (token.table()[c.symbol(at)] == no_match) return c.fail(at);
  return end_of(c, ask_automaton(engine_of(c), token.asked(), at), at);
}

std::uint8_t answer_of(context& c, const site& asked, const char* at) {
  session& s = engine_of(c);
  note_place(s, asked, at);
  const std::uint32_t answer = ask(s, asked.asked(), at).answer;
  return answer == halted ? unsettled : static_cast<std::uint8_t>(answer);
}

bool filter_passes(context& c, const site& filter, const char* begin, const char* end) {
  if (filter.table()[c.symbol(begin)] == 1) return true;
  session& s = engine_of(c);
  note_place(s, filter, begin);
  return ask_filter(s, filter.asked(), begin, end).answer == 1;
}

void bind_variable(context& c, const site& binder, const char* begin, const char* end) {
  session& s = engine_of(c);
  bind_text(s, s.grammar.net.queries[binder.asked().id], {begin, end});
}

void unbind_variable(context& c) { c.engine->bound = c.engine->bindings.outer(c.engine->bound); }

variable_value present_value(context& c, const variable_definition& used) {
  session& s = engine_of(c);
  return value_held(s, s.grammar.source.variable_ids.at(&used));
}

// It must not wait for a byte behind one that differs.
const char* match_text_at_end(context& c, std::string_view text, const char* at) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!has_bytes(c, at + i, 1) || at[i] != text[i]) return c.fail(at);
  }
  return at + text.size();
}

const char* match_byte_at_end(context& c, const site& set, const char* at) {
  return has_bytes(c, at, 1) && set.table()[byte_at(at)] != 0 ? at + 1 : c.fail(at);
}

const char* match_character(context& c, const site& set, const char* at, char32_t& value) {
  if (!has_bytes(c, at, 1)) return c.fail(at);
  if (c.may_grow && c.end - at < longest_character && lead_bytes(set.members())[byte_at(at)])
    await_character(c, at);
  const decoded next = decode(at, c.end);
  value = next.value;
  return next.length != 0 && set.members().contains(next.value) ? at + next.length : c.fail(at);
}

const char* match_nocase(context& c, std::string_view text, const char* at) {
  const char* const end = skip_any_case(text, at, c.end, [&](const char* next) { await_character(c, next); });
  return end != nullptr ? end : c.fail(at);
}

const char* match_lexeme(context& c, const site& lexeme, const char* at) {
  const linked_lexeme& linked = lexeme.lexeme();
  if (c.end - at > 1 && byte_at(at) == lexeme.symbol()
      && lexeme.table()[byte_at(at + 1)] == linked_lexeme::starts_layout) {
    return pass_layout(c, *linked.layout, at + 1);
  }
  return match_longer_lexeme(c, linked, at);
}

const char* match_identifier(context& c, const site& word, const char* at) {
  const linked_query& words = word.asked();
  const reply found = word_at(c, words, at);
  return words.words->is_identifier(found.answer) ? found.end : c.fail(at);
}

const char* match_layout(context& c, const site& layout, const char* at) {
  return pass_layout(c, layout.asked(), at);
}

source_span span_of(context& c, const char* begin, const char* end) {
  const text_map& shown = *c.shown;
  const std::size_t first = shown.begin_of(begin);
  const std::size_t last = std::max(first, shown.end_of(begin + c.without_layout(begin, end).size()));
  return {shown.start.offset + first, shown.start.offset + last};
}

const char* reject_at(context& c, const char* at, const char* end, std::string_view reason) {
  if (!c.is_quiet) session_of(c).rejection = {std::string{reason}, end};
  return c.fail(at);
}

const char* reject_number(context& c, const char* begin, const char* end) {
  if (c.is_quiet) return c.fail(begin);
  constexpr std::size_t most_shown = 40;
  const std::string_view digits{begin, end};
  return reject_at(c, begin, end,
                   "the number " + std::string{digits.substr(0, most_shown)}
                       + (digits.size() > most_shown ? "..." : "") + " is out of range");
}

}  // namespace augur::detail
