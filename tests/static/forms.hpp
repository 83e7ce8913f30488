// One grammar in both forms, and the comparison of all that they give.
#pragma once

#include "derivations/syntax.hpp"

#include <augur/inspect.hpp>
#include <augur/static.hpp>

#include <functional>
#include <string>
#include <vector>

namespace forms {

/// Makes the derivation visible in the value.
template <unsigned Id>
inline constexpr auto mark = [](auto... values) {
  unsigned mixed = Id;
  ((mixed = mixed * 31 + static_cast<unsigned>(values)), ...);
  return mixed;
};

inline constexpr auto length = [](std::string_view text) { return static_cast<unsigned>(text.size()); };

// A sample has the functions `a` and `b`, which make those rules' definitions from either set of names.

struct static_names {
  static constexpr augur::static_rule<"a", unsigned> a{};
  static constexpr augur::static_rule<"b", unsigned> b{};
  static constexpr augur::static_lexicon lex{{.line_comment = "#", .reserved = {"if"}, .operators = {"<="}}};
  static constexpr augur::static_variable<unsigned> size{"size"};
};

struct dynamic_names {
  augur::grammar<> g;
  augur::rule<unsigned> a{g, "a"};
  augur::rule<unsigned> b{g, "b"};
  augur::lexicon<> lex{g, {.line_comment = "#", .reserved = {"if"}, .operators = {"<="}}};
  augur::variable<unsigned> size{g, "size"};
};

template <class Sample>
inline constexpr augur::static_grammar grammar_of{static_names::a,
                                                  static_names::a = Sample::a(static_names{}),
                                                  static_names::b = Sample::b(static_names{})};

template <class Sample>
inline constexpr augur::static_parser<grammar_of<Sample>> static_form{};

/// What constant evaluation would make of a text.
struct evaluation {
  std::optional<unsigned> value;
  std::size_t error_offset = 0;
};

struct both {
  augur::parser<unsigned> dynamic;
  std::function<augur::result<unsigned>(std::string_view)> parse;
  std::function<augur::result<unsigned>(std::string_view)> parse_prefix;
  std::function<std::optional<unsigned>(std::string_view)> match;
  std::function<evaluation(std::string_view)> evaluate;
};

template <class Sample>
both both_forms() {
  dynamic_names names;
  names.a = Sample::a(names);
  names.b = Sample::b(names);
  return {augur::parser{names.a}, [](std::string_view text) { return static_form<Sample>.parse(text); },
          [](std::string_view text) { return static_form<Sample>.parse_prefix(text); },
          [](std::string_view text) { return static_form<Sample>.match(text); },
          [](std::string_view text) {
            using form = augur::detail::evaluated_form<grammar_of<Sample>>;
            typename form::parse run{text};
            evaluation made;
            if (form::run(run, augur::detail::into_slot(made.value)) != nullptr) return made;
            return evaluation{{}, static_cast<std::size_t>(run.failed_at - text.data())};
          }};
}

/// Whether a text is valid, worked out without the library's parser. Empty if that takes too long.
using referee = std::function<std::optional<bool>(std::string_view)>;

/// Backtracks through the grammar's EBNF, which must say all that it does, and have no left recursion.
referee backtracking(const augur::parser<unsigned>& parser);

/// Lists all derivations.
referee deriving(derivations::grammar_spec grammar);

/// Tries seeded random series of the `pieces`, on each form and on the referee if there is one.
void compare(const both& parsers, const std::vector<std::string>& pieces, const referee& judge = {});

}  // namespace forms
