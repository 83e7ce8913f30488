#pragma once

// The parsers that a lexicon makes. Inside a token they leave the work to its automaton.

#include <augur/choice.hpp>
#include <augur/detail/definitions.hpp>
#include <augur/token.hpp>

namespace augur::detail {

template <class LexiconState>
struct layout_parser : expression<layout_parser<LexiconState>> {
  static constexpr parser_traits traits{.sites = 1, .needs_grammar = true};
  using state = LexiconState;
  template <class State>
  using yields = values<>;

  static constexpr bool is_layout = true;

  reference<lexicon_definition> owner;

  template <class State>
  void lower(lowering<State> b) const {
    lower_layout(*b, owner);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out /*out*/) const {
    return is_matching<Out> ? nullptr : skip_layout(c, *here, at);
  }
};

template <class State, class Form, class Out>
AUGUR_ALWAYS_INLINE constexpr const char* run_lexeme([[maybe_unused]] context& c,
                                                     [[maybe_unused]] sites<State, Form> here,
                                                     [[maybe_unused]] const char* at, Out /*out*/) {
  if constexpr (is_matching<Out>) {
    return nullptr;
  } else {
    if (c.end - at > 1 && byte_at(at) == here->symbol() && here->table()[byte_at(at + 1)] == 0) [[likely]] {
      return at + 1;
    }
    return match_lexeme(c, *here, at);
  }
}

/// A keyword or symbol, and the layout after it.
template <class LexiconState>
struct lexeme : expression<lexeme<LexiconState>> {
  static constexpr parser_traits traits{.sites = 1, .needs_grammar = true};
  using state = LexiconState;
  template <class State>
  using yields = values<>;

  reference<const lexeme_definition> spelling;

  template <class State>
  void lower(lowering<State> b) const {
    lower_lexeme(*b, spelling);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    return run_lexeme(c, here, at, out);
  }
};

template <class LexiconState>
struct identifier_parser : text_token<identifier_parser<LexiconState>> {
  static constexpr parser_traits traits{.sites = 2, .needs_grammar = true};
  using state = LexiconState;

  reference<lexicon_definition> owner;

  template <class State>
  void lower(lowering<State> b) const {
    lower_identifier(*b, owner);
    lower_layout(*b, owner);
  }

  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> here, const char* at) const {
    return match_identifier(c, *here, at);
  }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& c, sites<State, Form> here, const char* begin, const char* end,
                                Out out) const {
    detail::yield(out, begin, static_cast<std::size_t>(end - begin));
    return is_matching<Out> ? nullptr : skip_layout(c, *(here + 1), end);
  }
};

template <class Table, class Spell>
auto choice_from_table(const Table& table, Spell spell) {
  std::vector<std::string_view> texts;
  std::vector<decltype(spell({}).to(std::get<1>(*std::begin(table))))> entries;
  for (const auto& [text, value] : table) {
    texts.emplace_back(text);
    entries.push_back(spell(text).to(value));
  }
  choice_among<typename decltype(entries)::value_type> among;
  for (const std::size_t index : longest_first(texts))
    among.alternatives.push_back(std::move(entries[index]));
  return among;
}

}  // namespace augur::detail
