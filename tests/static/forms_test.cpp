#include "static/forms.hpp"

#include "catch.hpp"
#include "derivations/shorthand.hpp"

namespace forms {
namespace {

using namespace augur;

struct settled {
  static constexpr auto a(const auto& n) {
    return '[' >> sep_by(n.a, ',').fold(1U, mark<1>) >> ']' | n.b.map(mark<2>);
  }
  static constexpr auto b(const auto& /*n*/) {
    return natural<std::uint8_t> | ('"' >> many(none_of("\"")).text() >> '"').map(length) | lit("nil").to(7U);
  }
};
static_assert(static_form<settled>.parse_constant("[5,\"é\"]")
              == mark<1>(mark<1>(1, mark<2>(5)), mark<2>(2)));

struct far_lookahead {
  static constexpr auto a(const auto& n) {
    return (n.b >> '!').map(mark<1>) | (n.b >> '?').map(mark<2>)
           | (many(n.b).fold(0U, mark<3>) >> n.b).map(mark<4>);
  }
  static constexpr auto b(const auto& n) {
    return ('(' >> n.b >> ')').map(mark<5>) | lit("x").to(6U) | lit("xx").to(7U);
  }
};
static_assert(static_form<far_lookahead>.parse_constant("(xx)?") == mark<2>(mark<5>(7)));

struct precedence {
  static constexpr auto a(const auto& n) {
    return right((n.a >> '^' >> n.a).map(mark<1>)) | ('-' >> n.a).map(mark<2>)
           | same_level((n.a >> '+' >> n.a).map(mark<3>), (n.a >> '-' >> n.a).map(mark<4>)) | n.b;
  }
  static constexpr auto b(const auto& n) { return '(' >> n.a >> ')' | digit.map(mark<0>); }
};
static_assert(static_form<precedence>.parse_constant("-1^2+3") == mark<3>(mark<2>(mark<1>('1', '2')), '3'));

struct hidden_recursion {
  static constexpr auto a(const auto& n) {
    return (maybe('-') >> n.b >> 'x').map(mark<1>) | n.b.map(mark<2>) | lit('y').to(3U);
  }
  static constexpr auto b(const auto& n) { return (n.a >> 'z').map(mark<4>) | n.a.map(mark<5>); }
};
static_assert(static_form<hidden_recursion>.parse_constant("yzx") == mark<1>(mark<4>(3)));

struct palindromes {
  static constexpr auto a(const auto& n) {
    return ('0' >> n.a >> '0').map(mark<1>) | ('1' >> n.a >> '1').map(mark<2>) | n.b;
  }
  static constexpr auto b(const auto& n) { return ('2' >> n.b).map(mark<3>) | pure(4U); }
};
static_assert(static_form<palindromes>.parse_constant("0110") == mark<1>(mark<2>(4)));

struct tokens {
  static constexpr auto a(const auto& n) {
    return many(n.b >> not_followed_by(";;") >> maybe(';')).fold(0U, mark<1>);
  }
  static constexpr auto b(const auto& /*n*/) {
    return token(many1(lower)).except("ab").map(length)
           | token(many1(digit) >> maybe('.' >> digit)).map(length) | lit("..").to(9U)
           | ('<' >> many_till(any_char, "->").text()).map(length);
  }
};
static_assert(static_form<tokens>.parse_constant("1..abc") == mark<1>(mark<1>(mark<1>(0, 1), 9), 3));

struct long_runs {
  static constexpr auto a(const auto& n) { return sep_by(n.b, ',').fold(0U, mark<1>); }
  static constexpr auto b(const auto& /*n*/) {
    return token(maybe('-') >> ('0' | char_range('1', '9') >> many(digit)) >> maybe('.' >> many1(digit)))
               .map(length)
           | token(':' >> many(digit | "-:" | char_(U'é')) >> ':').map(length);
  }
};
static_assert(static_form<long_runs>.parse_constant("-10.5,:1-::") == mark<1>(mark<1>(0, 5), 5));

struct lexemes {
  static constexpr auto a(const auto& n) {
    return (n.lex("if") >> n.b >> n.a >> maybe(n.lex("else") >> n.a, 0U)).map(mark<1>) | n.b;
  }
  static constexpr auto b(const auto& n) {
    return operators(n.lex.identifier().map(length) | n.lex.parens(n.a), infix_none(n.lex("<").to(mark<2>)),
                     infix_left(n.lex("<=").to(mark<3>)));
  }
};
static_assert(static_form<lexemes>.parse_constant("if iffy # no\n a<=bc") == mark<1>(4, mark<3>(1, 2), 0));

struct counted {
  static constexpr auto a(const auto& n) {
    return n.size.capture(natural<unsigned>, ':' >> n.size.times(n.b).fold(0U, mark<1>)).map(mark<3>)
           | n.size.capture(natural<unsigned>, ':' >> n.size.take().map(length) >> '.').map(mark<4>);
  }
  static constexpr auto b(const auto& n) { return letter.map(mark<2>) | '(' >> n.a >> ')'; }
};
static_assert(static_form<counted>.parse_constant("2:ab.") == mark<4>(2, 2));

struct unordered {
  static constexpr auto a(const auto& n) {
    return permutation(n.b, 'k' >> digit, maybe('o' >> digit, U'0')).map(mark<1>);
  }
  static constexpr auto b(const auto& /*n*/) {
    return count(1, 2, nocase("ké").to(2U)).fold(0U, mark<3>) | unicode::uppercase_letter.map(mark<4>);
  }
};
static_assert(static_form<unordered>.parse_constant("k1KÉ") == mark<1>(mark<3>(0, 2), '1', '0'));

TEST_CASE("both forms agree where the next byte settles each choice", "[static]") {
  compare(both_forms<settled>(), {"[", "]", "[]", ",", ",1", "25", "\"é\"", "\"", "nil", "ni", "\xC3"});
}

TEST_CASE("both forms agree where choices need prediction", "[static]") {
  const both looking_far = both_forms<far_lookahead>();
  compare(looking_far, {"(", ")", "(x)", "x", "!", "?"}, backtracking(looking_far.dynamic));
  const both mirrored = both_forms<palindromes>();
  compare(mirrored, {"0", "1", "00", "11", "2"}, backtracking(mirrored.dynamic));
}

TEST_CASE("both forms agree on left recursion", "[static]") {
  using derivations::any_of, derivations::call, derivations::lit, derivations::op, derivations::seq,
      derivations::wrap;
  const auto binary = [](const char* symbol) { return seq({call(0), lit(symbol), call(0)}); };
  compare(both_forms<precedence>(), {"1", "+2", "-", "^3", "(", ")", "-4"},
          deriving(derivations::rules(
              {any_of({wrap(op::right, binary("^")),
                       seq({lit("-"), call(0)}),
                       {op::same_level, {binary("+"), binary("-")}},
                       call(1)}),
               any_of({seq({lit("("), call(0), lit(")")}), {.kind = op::set, .text = "1234"}})})));
  compare(both_forms<hidden_recursion>(), {"-", "x", "y", "z"},
          deriving(derivations::rules(
              {any_of({seq({wrap(op::maybe, lit("-")), call(1), lit("x")}), call(1), lit("y")}),
               any_of({seq({call(0), lit("z")}), call(0)})})));
}

TEST_CASE("both forms agree on tokens and lookaheads", "[static]") {
  const both parsers = both_forms<tokens>();
  compare(parsers, {"a", "b", "1", ".", "..", ";", "<", "->"}, backtracking(parsers.dynamic));
}

TEST_CASE("both forms agree on where a token's run of digits ends", "[static]") {
  const both parsers = both_forms<long_runs>();
  compare(parsers, {"0", "12", "1234567", "12345678901234567", "-", ".", ",", ",1", ":", "-:", "é"},
          backtracking(parsers.dynamic));
}

TEST_CASE("both forms agree on lexicons and tables of operators", "[static]") {
  compare(both_forms<lexemes>(), {"if x ", "if", " else y", "z", " ", "<w", "<=v", "(", ")", "#", "\n"});
}

TEST_CASE("both forms agree on variables", "[static]") {
  compare(both_forms<counted>(), {"0:", "1:", "2:", "x", "(0:)", "(", ")", "."});
}

TEST_CASE("both forms agree on permutations, counts and Unicode", "[static]") {
  compare(both_forms<unordered>(), {"k1", "o2", "ké", "\u212AÉ", "K", "Ж"});
}

}  // namespace
}  // namespace forms
