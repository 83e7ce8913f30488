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

/// A language's layout, words and operators. Each parser that it makes skips the layout after it.
template <class State = void>
class lexicon {
 public:
  /// Its layout is `space` and the comments of `options`.
  explicit lexicon(const grammar<State>& owner, lexicon_options options = {},
                   std::source_location where = std::source_location::current())
      : store_(owner.store_), reference_(detail::declare_lexicon(*store_, std::move(options), {}, where)) {}

  /// `layout` is the whole layout, in place of `space` and the comment fields. Functions in it never run.
  template <detail::operand Layout>
  lexicon(const grammar<State>& owner, lexicon_options options, Layout&& layout,
          std::source_location where = std::source_location::current())
      : store_(owner.store_),
        reference_(detail::declare_lexicon(*store_, std::move(options),
                                           erase(maybe(std::forward<Layout>(layout))), where)) {}

  /// A keyword if `text` ends in a word character, else a symbol; then layout.
  template <detail::text_like Text>
  [[nodiscard]] detail::lexeme<State> operator()(Text&& text) const {
    const auto owned = detail::own_text(std::forward<Text>(text));
    return spelt(owned.view());
  }

  /// The same for a `lit`.
  template <class Text>
  [[nodiscard]] detail::lexeme<State> operator()(const detail::literal<Text>& literal) const {
    return spelt(literal.spelling.view());
  }

  /// `p`, then layout.
  template <detail::parser_expression P>
    requires(!detail::is_literal<std::remove_cvref_t<P>>)
  [[nodiscard]] detail::sequence_of<detail::parser_for<P>, detail::layout_parser<State>> operator()(
      P&& p) const {
    return std::forward<P>(p) >> layout();
  }

  /// Only layout. A grammar starts with it.
  [[nodiscard]] detail::layout_parser<State> layout() const { return {{}, reference_}; }

  /// The longest word, unless it is reserved; then layout.
  [[nodiscard]] detail::identifier_parser<State> identifier() const { return {{}, reference_}; }

  /// `p` between `(` and `)`.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto parens(P&& p) const {
    return spelt("(") >> std::forward<P>(p) >> closer(")");
  }

  /// `p` between `{` and `}`.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto braces(P&& p) const {
    return spelt("{") >> std::forward<P>(p) >> closer("}");
  }

  /// `p` between `[` and `]`.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto brackets(P&& p) const {
    return spelt("[") >> std::forward<P>(p) >> closer("]");
  }

  /// `p` between `<` and `>`. Like the other closers, `>` may be the start of a longer operator.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto angles(P&& p) const {
    return spelt("<") >> std::forward<P>(p) >> closer(">");
  }

  /// Zero or more of `p`, with `,` between them.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto comma_sep(P&& p) const {
    return sep_by(std::forward<P>(p), spelt(","));
  }

  /// One or more of `p`, with `,` between them.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto comma_sep1(P&& p) const {
    return sep_by1(std::forward<P>(p), spelt(","));
  }

  /// Zero or more of `p`, with `;` between them.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto semi_sep(P&& p) const {
    return sep_by(std::forward<P>(p), spelt(";"));
  }

  /// One or more of `p`, with `;` between them.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto semi_sep1(P&& p) const {
    return sep_by1(std::forward<P>(p), spelt(";"));
  }

  /// One lexeme of a table of (text, value) pairs, the longest first. Yields its value.
  template <class Table>
  [[nodiscard]] detail::parser_expression auto keywords(const Table& table) const {
    return detail::choice_from_table(table, [this](std::string_view text) { return spelt(text); });
  }

  /// The same for a list in braces: `keywords<bool>({{"on", true}, {"off", false}})`.
  template <class V>
  [[nodiscard]] detail::parser_expression auto keywords(
      std::initializer_list<std::pair<std::string_view, V>> table) const {
    return detail::choice_from_table(table, [this](std::string_view text) { return spelt(text); });
  }

 private:
  [[nodiscard]] detail::lexeme<State> spelt(std::string_view text) const {
    return {{}, detail::declare_lexeme(reference_, text, false)};
  }

  [[nodiscard]] detail::lexeme<State> closer(std::string_view text) const {
    return {{}, detail::declare_lexeme(reference_, text, true)};
  }

  template <class P>
  static detail::erased_layout erase(P p) {
    return {detail::share_erased(std::move(p)), &detail::lower_erased<State, P>, &detail::run_shape<P>,
            P::traits.sites};
  }

  std::shared_ptr<detail::grammar_store> store_;
  detail::reference<detail::lexicon_definition> reference_;
};

}  // namespace augur
