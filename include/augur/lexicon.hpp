#pragma once

// Lexemes: parsers that skip the layout after them, and know a language's words and operators.

#include <augur/detail/lexemes.hpp>
#include <augur/grammar.hpp>
#include <augur/repeat.hpp>

#include <string>
#include <vector>

namespace augur {

namespace detail {

template <class P>
inline constexpr bool is_literal = false;
template <class Text>
inline constexpr bool is_literal<literal<Text>> = true;

}  // namespace detail

template <class State = void>
class lexicon {
 public:
  explicit lexicon(const grammar<State>& owner, lexicon_options options = {})
      : store_(owner.store_), reference_(detail::declare_lexicon(*store_, std::move(options), {})) {}

  /// `layout` is the whole layout, in place of `space` and the comment fields.
  template <detail::operand Layout>
  lexicon(const grammar<State>& owner, lexicon_options options, Layout&& layout)
      : store_(owner.store_),
        reference_(detail::declare_lexicon(*store_, std::move(options),
                                           erase(maybe(std::forward<Layout>(layout))))) {}

  /// A keyword if `text` ends in a word character, else a symbol; then layout.
  template <detail::text_like Text>
  [[nodiscard]] detail::lexeme<State> operator()(Text&& text) const {
    const auto owned = detail::own_text(std::forward<Text>(text));
    return spelt(owned.view());
  }

  template <class Text>
  [[nodiscard]] detail::lexeme<State> operator()(const detail::literal<Text>& literal) const {
    return spelt(literal.spelling.view());
  }

  /// `p`, then layout.
  template <detail::parser_expression P>
    requires(!detail::is_literal<std::remove_cvref_t<P>>)
  [[nodiscard]] detail::sequence<detail::parser_for<P>, detail::layout_parser<State>> operator()(
      P&& p) const {
    return std::forward<P>(p) >> layout();
  }

  [[nodiscard]] detail::layout_parser<State> layout() const { return {{}, reference_}; }

  /// The longest word, unless it is reserved; then layout.
  [[nodiscard]] detail::identifier_parser<State> identifier() const { return {{}, reference_}; }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto parens(P&& p) const {
    return spelt("(") >> std::forward<P>(p) >> spelt(")");
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto braces(P&& p) const {
    return spelt("{") >> std::forward<P>(p) >> spelt("}");
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto brackets(P&& p) const {
    return spelt("[") >> std::forward<P>(p) >> spelt("]");
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto angles(P&& p) const {
    return spelt("<") >> std::forward<P>(p) >> spelt(">");
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto comma_sep(P&& p) const {
    return sep_by(std::forward<P>(p), spelt(","));
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto comma_sep1(P&& p) const {
    return sep_by1(std::forward<P>(p), spelt(","));
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto semi_sep(P&& p) const {
    return sep_by(std::forward<P>(p), spelt(";"));
  }

  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto semi_sep1(P&& p) const {
    return sep_by1(std::forward<P>(p), spelt(";"));
  }

  /// One lexeme of a table of (text, value) pairs, the longest first. Yields its value.
  template <class Table>
  [[nodiscard]] detail::parser_expression auto keywords(const Table& table) const {
    return detail::choice_from_table(table, [this](std::string_view text) { return spelt(text); });
  }

  template <class V>
  [[nodiscard]] detail::parser_expression auto keywords(
      std::initializer_list<std::pair<std::string_view, V>> table) const {
    return detail::choice_from_table(table, [this](std::string_view text) { return spelt(text); });
  }

 private:
  [[nodiscard]] detail::lexeme<State> spelt(std::string_view text) const {
    return {{}, detail::declare_lexeme(reference_, text)};
  }

  template <class P>
  static detail::custom_layout erase(P p) {
    return {detail::share_erased(std::move(p)), &detail::lower_erased<State, P>, &detail::run_shape<P>,
            P::traits.sites};
  }

  std::shared_ptr<detail::grammar_store> store_;
  detail::reference<detail::lexicon_definition> reference_;
};

}  // namespace augur
