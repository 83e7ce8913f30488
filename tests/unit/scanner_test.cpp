#include "support.hpp"

namespace {

/// Lua's `[==[ ... ]==]`.
std::optional<std::size_t> long_bracket(std::string_view rest) {
  const std::size_t second = rest.find_first_not_of('=', 1);
  if (second == std::string_view::npos || rest[second] != '[') return std::nullopt;
  const std::size_t close = rest.find(']' + std::string(second - 1, '=') + ']', second);
  if (close == std::string_view::npos) return std::nullopt;
  return close + second + 1;
}

constexpr auto long_string = scanner(char_('['), long_bracket);

struct memory {
  std::size_t size = 0;
  strings types{};
};

constexpr auto length = (natural<std::size_t> >> ':').act([](memory& m, std::size_t n) { m.size = n; });
constexpr auto field = scanner(any_byte, [](const memory& m, std::string_view rest) {
  return m.size <= rest.size() ? std::optional{m.size} : std::nullopt;
});
constexpr auto is_set = when([](const memory& m) { return m.size != 0; });

}  // namespace

static_assert(yields<decltype(long_string), std::string_view> && yields<decltype(is_set)>);

TEST_CASE("a scanner yields the text that its function measures") {
  CHECK(parsed(long_string, "[=[a]]b]=]") == "[=[a]]b]=]");
  CHECK(error_of(' ' >> long_string, " [=[a]]").offset == 1);
  CHECK(taken(scanner('[', long_bracket), "[[]]]") == 4);
}

TEST_CASE("a scanner is tried only where its first set matches") {
  int calls = 0;
  const parser<> p{scanner(unicode::letter, [&](auto rest) { return ++calls, std::optional{rest.size()}; })};
  for (const char* text : {"1", "€", ""}) CHECK_FALSE(accepts(p, text));
  CHECK(calls == 0);
  CHECK(accepts(p, "é1"));
}

TEST_CASE("a length of zero, or beyond the input, is no match") {
  const auto claiming = [](std::size_t size) {
    return scanner(letter, [size](std::string_view) { return std::optional{size}; });
  };
  CHECK(taken(claiming(0), "ab") == no_match);
  CHECK(taken(claiming(2), "ab") == 2);
  CHECK(taken(claiming(3), "ab") == no_match);
}

TEST_CASE("prediction looks through a scanner") {
  const auto p = (long_string >> '!').to(1) | (long_string >> '?').to(2) | ('[' >> many(any_char)).to(3);
  CHECK(parsed(p, "[[!]]?") == 2);
  CHECK(parsed(p, "[[!]].") == 3);
}

TEST_CASE("a stateless scanner may stand in a token or in layout") {
  CHECK(parsed(token("--" >> long_string), "--[[a]]") == "--[[a]]");
  const grammar g;
  const lexicon lex{g, {}, skip_many(space.skip() | "--" >> long_string.skip())};
  CHECK(parsed(many(lex(number)), "1 --[[ 2 ]] 3") == ints{1, 3});
}

TEST_CASE("act changes the state and yields what its function returns") {
  const parser<std::size_t, memory> p{length
                                      >> word.act([](auto& m, auto text) { return m.size + text.size(); })};
  memory state;
  CHECK(*p.parse("40:ab", state) == 42);
  CHECK_FALSE(p.parse("7:!", state));
  CHECK(state.size == 7);
}

TEST_CASE("length-prefixed records") {
  const parser<views, memory> records{many(length >> field)};
  memory state;
  CHECK(*records.parse("3:a:b1:910:0123456789", state) == views{"a:b", "9", "0123456789"});
  CHECK(records.parse("1:a5:abc", state).error().offset == 5);
}

TEST_CASE("prediction consults a predicate at any depth") {
  const parser<int, memory> p{(word >> ' ' >> is_set >> word).to(1) | (word >> ' ' >> word).to(2)};
  for (const std::size_t size : {1U, 0U, 1U}) CHECK(*p.parse("far in", memory{size}) == (size != 0 ? 1 : 2));
}

TEST_CASE("a predicate behind an action is assumed to pass, and checked on arrival") {
  const parser<int, memory> p{(length >> is_set >> word).to(1) | (number >> ':' >> word).to(2)};
  CHECK(*p.parse("1:a", memory{0}) == 1);
  CHECK(p.parse("0:a", memory{1}).error().offset == 2);
}

TEST_CASE("where reads the state, and its decision stays cached") {
  const grammar<memory> g;
  const lexicon lex{g};
  const auto name = lex.identifier();
  const auto type = name.where([](const memory& m, std::string_view text) {
    return std::find(m.types.begin(), m.types.end(), text) != m.types.end();
  });
  const auto declare = [](memory& m, std::string_view text) { return m.types.emplace_back(text), 't'; };
  const auto statement = lex("typedef") >> name.act(declare) | (type >> lex("*") >> name).to('d')
                         | (name >> lex("*") >> name).to('e');
  const parser p{end_by(statement, lex(";")).collect<std::string>()};
  const std::string_view program = "T * x; typedef T; T * x; a * x;";
  CHECK(*p.parse(program, memory{}) == "etde");
  const std::size_t misses = p.stats().cache_misses;
  CHECK(*p.parse(program, memory{}) == "etde");
  CHECK(p.stats().cache_misses == misses);
}

TEST_CASE("a predicate or state-reading scanner is refused inside a token, lookahead or layout") {
  const auto cause = EndsWith("reads the state is inside a token, lookahead or layout; move it outside");
  CHECK_THAT(refusal_of<memory>(token(is_set >> letter)), cause);
  CHECK_THAT(refusal_of<memory>(followed_by(field)), cause);
  CHECK_THAT(refusal_of(token(word.where([](std::string_view) { return true; }))), cause);

  const grammar<memory> g;
  rule<void, memory> guarded{g, "guarded"};
  guarded = is_set >> letter;
  CHECK_THAT(refusal_of<memory>(not_followed_by(guarded)), cause);
  CHECK_THAT(refusal_of<memory>(lexicon{g, {}, field}.layout()), cause);
}
