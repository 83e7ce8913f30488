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

/// The parsers that every kind of lexicon makes from its lexemes and its layout.
template <class Self>
class lexicon_parsers {
  [[nodiscard]] constexpr const Self& self() const { return static_cast<const Self&>(*this); }
  [[nodiscard]] constexpr auto symbol(char only, bool is_closing_bracket = false) const {
    return self().spelt(one_byte{only}, is_closing_bracket);
  }

 public:
  /// A keyword if `text` ends in a word character, else a symbol; then layout.
  template <text_like Text>
  [[nodiscard]] constexpr parser_expression auto operator()(Text&& text) const {
    return self().spelt(own_text(std::forward<Text>(text)), false);
  }

  /// The same for a `lit`.
  template <class Text>
  [[nodiscard]] constexpr parser_expression auto operator()(const literal<Text>& text) const {
    return self().spelt(text.spelling, false);
  }

  /// `p`, then layout.
  template <parser_expression P>
    requires(!is_literal<std::remove_cvref_t<P>>)
  [[nodiscard]] constexpr parser_expression auto operator()(P&& p) const {
    return std::forward<P>(p) >> self().layout();
  }

  /// `p` between `(` and `)`.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto parens(P&& p) const {
    return symbol('(') >> std::forward<P>(p) >> symbol(')', true);
  }

  /// `p` between `{` and `}`.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto braces(P&& p) const {
    return symbol('{') >> std::forward<P>(p) >> symbol('}', true);
  }

  /// `p` between `[` and `]`.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto brackets(P&& p) const {
    return symbol('[') >> std::forward<P>(p) >> symbol(']', true);
  }

  /// `p` between `<` and `>`. Like the other closers, `>` may be the start of a longer operator.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto angles(P&& p) const {
    return symbol('<') >> std::forward<P>(p) >> symbol('>', true);
  }

  /// Zero or more of `p`, with `,` between them.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto comma_sep(P&& p) const {
    return sep_by(std::forward<P>(p), symbol(','));
  }

  /// One or more of `p`, with `,` between them.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto comma_sep1(P&& p) const {
    return sep_by1(std::forward<P>(p), symbol(','));
  }

  /// Zero or more of `p`, with `;` between them.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto semi_sep(P&& p) const {
    return sep_by(std::forward<P>(p), symbol(';'));
  }

  /// One or more of `p`, with `;` between them.
  template <operand P>
  [[nodiscard]] constexpr parser_expression auto semi_sep1(P&& p) const {
    return sep_by1(std::forward<P>(p), symbol(';'));
  }
};

}  // namespace detail

/// A language's layout, words and operators. Each parser that it makes skips the layout after it.
template <class State = void>
class lexicon : public detail::lexicon_parsers<lexicon<State>> {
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

  /// Only layout. A grammar starts with it.
  [[nodiscard]] detail::layout_parser<State> layout() const { return {{}, reference_}; }

  /// The longest word, unless it is reserved; then layout.
  [[nodiscard]] detail::identifier_parser<State> identifier() const { return {{}, reference_}; }

  /// One lexeme of a table of (text, value) pairs, the longest first. Yields its value.
  template <class Table>
  [[nodiscard]] detail::parser_expression auto keywords(const Table& table) const {
    return detail::choice_from_table(table, [this](std::string_view text) { return declared(text, false); });
  }

  /// The same for a list in braces: `keywords<bool>({{"on", true}, {"off", false}})`.
  template <class V>
  [[nodiscard]] detail::parser_expression auto keywords(
      std::initializer_list<std::pair<std::string_view, V>> table) const {
    return detail::choice_from_table(table, [this](std::string_view text) { return declared(text, false); });
  }

 private:
  friend detail::lexicon_parsers<lexicon>;

  [[nodiscard]] detail::lexeme<State> declared(std::string_view text, bool is_closing_bracket) const {
    return {{}, detail::declare_lexeme(reference_, text, is_closing_bracket)};
  }

  template <class Text>
  [[nodiscard]] detail::lexeme<State> spelt(const Text& text, bool is_closing_bracket) const {
    return declared(text.view(), is_closing_bracket);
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
