// Tokens, lexemes, predicates and variables, on behalf of the typed combinators.

#include "predict/queries.hpp"
#include "predict/variables.hpp"
#include "run/parse_session.hpp"
#include "unicode/unicode.hpp"

#include <augur/numbers.hpp>

namespace augur::detail {
namespace {

const char* end_of(session& s, reply given, const char* at) {
  return given.answer == no_match || given.answer == halted ? s.fail(at) : given.end;
}

void note_place(session& s, const site& asked, const char* at) {
  if (s.history.reads != 0 && s.parse != nullptr && s.parse->growth.forced.empty()
      && s.grammar.net.queries[asked.asked().id].reads_state)
    s.history.passing(asked.place(), at, s, s.held_bound());
}

const char* match_spelling(session& s, const linked_lexeme& linked, const char* at) {
  const lowered_lexeme& lexeme = *linked.lexeme;
  const word_table& words = *linked.words->words;
  if (lexeme.word != no_word) {
    if (const char* const end = match_text(s, lexeme.text, at);
        end != nullptr && words.surely_ends_at(s.symbol(end)))
      return end;
    const reply found = ask_word(s, *linked.words, at);
    return found.answer == lexeme.word ? found.end : nullptr;
  }
  const bool ignores_case = lexeme.needs_boundary && !words.is_case_sensitive();
  const char* const end = ignores_case ? match_nocase(s, lexeme.text, at) : match_text(s, lexeme.text, at);
  if (end == nullptr || (lexeme.needs_boundary && words.continues_at(end, s.end))) return nullptr;
  for (const std::string& rest : lexeme.longer) {
    if (match_text(s, rest, end) != nullptr) return nullptr;
  }
  return end;
}

AUGUR_ALWAYS_INLINE inline const char* pass_layout(session& s, const linked_query& layout, const char* at) {
  const char* const end = layout_end_from(s, layout, at);
  if (end == nullptr) return s.fail(at);
  if (end == at) return end;
  if (at != s.layout_end) s.layout_begin = at;
  return s.layout_end = end;
}

AUGUR_NOINLINE const char* match_longer_lexeme(session& s, const linked_lexeme& linked, const char* at) {
  const char* const end = match_spelling(s, linked, at);
  if (end == nullptr) return s.fail(at);
  return linked.layout->settled[s.symbol(end)] == empty_match ? end : pass_layout(s, *linked.layout, end);
}

}  // namespace

const char* match_query(context& c, const site& asked, const char* at) {
  session& s = *c.engine;
  note_place(s, asked, at);
  return end_of(s, ask(s, asked.asked(), at), at);
}

const char* match_by_automaton(context& c, const site& token, const char* at) {
  session& s = *c.engine;
  return end_of(s, ask_automaton(s, token.asked(), at), at);
}

std::uint8_t answer_of(context& c, const site& asked, const char* at) {
  session& s = *c.engine;
  note_place(s, asked, at);
  const std::uint32_t answer = ask(s, asked.asked(), at).answer;
  return answer == halted ? unsettled : static_cast<std::uint8_t>(answer);
}

bool filter_passes(context& c, const site& filter, const char* begin, const char* end) {
  session& s = *c.engine;
  if (filter.table()[s.symbol(begin)] == 1) return true;
  note_place(s, filter, begin);
  return ask_filter(s, filter.asked(), begin, end).answer == 1;
}

void bind_variable(context& c, const site& binder, const char* begin, const char* end) {
  session& s = *c.engine;
  bind_text(s, s.grammar.net.queries[binder.asked().id], {begin, end});
}

void unbind_variable(context& c) { c.engine->bound = c.engine->bindings.outer(c.engine->bound); }

variable_value present_value(const context& c, const variable_definition& used) {
  return value_held(*c.engine, c.engine->grammar.source.variable_ids.at(&used));
}

const char* match_wide_character(context& c, const site& set, const char* at, char32_t& value) {
  const decoded next = decode(at, c.end);
  value = next.value;
  return next.length > 1 && set.members().contains(next.value) ? at + next.length : c.fail(at);
}

const char* match_nocase(context& c, std::string_view text, const char* at) {
  const char* end = at;
  while (!text.empty()) {
    const decoded wanted = decode(text.data(), text.data() + text.size());
    const decoded found = decode(end, c.end);
    if (found.length == 0 || fold_case(found.value) != fold_case(wanted.value)) return c.fail(at);
    text.remove_prefix(wanted.length);
    end += found.length;
  }
  return end;
}

const char* match_lexeme(context& c, const site& lexeme, const char* at) {
  const linked_lexeme& linked = lexeme.lexeme();
  if (c.end - at > 1 && byte_at(at) == lexeme.symbol()
      && lexeme.table()[byte_at(at + 1)] == linked_lexeme::starts_layout) {
    return pass_layout(*c.engine, *linked.layout, at + 1);
  }
  return match_longer_lexeme(*c.engine, linked, at);
}

const char* match_identifier(context& c, const site& word, const char* at) {
  const linked_query& words = word.asked();
  const reply found = ask_word(*c.engine, words, at);
  return words.words->is_identifier(found.answer) ? found.end : c.fail(at);
}

const char* match_layout(context& c, const site& layout, const char* at) {
  return pass_layout(*c.engine, layout.asked(), at);
}

source_span span_of(const context& c, const char* begin, const char* end) {
  const text_map& shown = c.parse->shown;
  const std::size_t first = shown.begin_of(begin);
  const std::size_t last = std::max(first, shown.end_of(begin + c.without_layout(begin, end).size()));
  return {shown.start.offset + first, shown.start.offset + last};
}

const char* reject_at(context& c, const char* at, const char* end, std::string_view reason) {
  c.parse->rejection = {std::string{reason}, end};
  return c.fail(at);
}

const char* reject_number(context& c, const char* begin, const char* end) {
  constexpr std::size_t most_shown = 40;
  const std::string_view digits{begin, end};
  return reject_at(c, begin, end,
                   "the number " + std::string{digits.substr(0, most_shown)}
                       + (digits.size() > most_shown ? "..." : "") + " is out of range");
}

}  // namespace augur::detail
