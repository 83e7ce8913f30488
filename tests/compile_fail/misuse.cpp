// Each macro swaps one right line for a mistake. With none defined this file compiles, so an error is the
// mistake's.

#include <augur/augur.hpp>

#include <list>

using namespace augur;

namespace misuse {

struct symbols {
  int count = 0;
};

void count_one(symbols& table) { ++table.count; }
bool is_empty(const symbols& table) { return table.count == 0; }
bool is_short(std::string_view text) { return text.size() < 3; }
checked<std::size_t> width_of(std::string_view text) { return text.size(); }

constexpr auto word = token(many1(letter));

constexpr auto blanks = many(maybe(' '));

#ifdef PREDICATE_IN_TOKEN
constexpr auto first_name = token(when(is_empty) >> letter);
#else
constexpr auto first_name = when(is_empty) >> token(letter);
#endif

#ifdef MINUS_ON_TEXT
constexpr auto name = many1(letter) - "if";
#else
constexpr auto name = token(many1(letter)).except("if");
#endif

#ifdef WHERE_ON_NON_TOKEN
constexpr auto short_name = many1(letter).where(is_short);
#else
constexpr auto short_name = token(many1(letter)).where(is_short);
#endif

void define_rules() {
  const grammar g;
  rule<bool> test{g, "test"};
  rule<std::size_t> width{g, "width"};
  rule<int> size{g, "size"};
  rule<std::string> pair{g, "pair"};
  rule<int> alias{g, "alias"};

  const variable<std::string_view> tag{g, "tag"};
#ifdef CAPTURE_OF_NON_TOKEN
  const auto twice = tag.capture(many1(letter), tag.again());
#elif defined(CAPTURE_OF_OTHER_TYPE)
  const auto twice = tag.capture(natural<int>, tag.again());
#else
  const auto twice = tag.capture(word, tag.again());
#endif
  static_cast<void>(twice);

#ifdef UNFIT_FUNCTION
  test = '(' >> ('!' >> natural<int>.map(is_short) >> ';' | lit("no").to(false)) >> ')';
#else
  test = '(' >> ('!' >> word.map(is_short) >> ';' | lit("no").to(false)) >> ')';
#endif

#ifdef UNFIT_CHECKING_FUNCTION
  width = '<' >> natural<int>.try_map(width_of) >> '>';
#else
  width = '<' >> word.try_map(width_of) >> '>';
#endif

#ifdef UNFIT_ALTERNATIVE
  size = natural<int> | short_name;
#else
  size = natural<int> | short_name.to(0);
#endif

#ifdef CHARACTERS_AS_SIZE
  pair = letter >> letter;
#else
  pair = (letter >> letter).text();
#endif

#if defined(RULE_ASSIGNED_TO_RULE)
  alias = size;
#elif defined(CONSTANT_RULE_ASSIGNED_TO_RULE)
  alias = std::as_const(size);
#else
  alias.define(size);
#endif
}

bool use_state() {
  const grammar<symbols> g;

#ifdef ACTION_WITHOUT_STATE
  rule<> counted{g, "counted"};
#else
  rule<void, symbols> counted{g, "counted"};
#endif
  counted = '(' >> many(name.skip() >> blanks.act(count_one) >> ';') >> ')';

#ifdef RULE_WITH_OTHER_STATE
  const parser<void, int> p{'[' >> maybe(many(counted >> ',') >> ';') >> ']'};
  int state = 0;
#else
  const parser<void, symbols> p{counted >> first_name};
  symbols state;
#endif

#if defined(PARSE_WITHOUT_STATE)
  return static_cast<bool>(p.parse(" a"));
#elif defined(PARSE_WITH_OTHER_STATE)
  return static_cast<bool>(p.parse(" a", state.count));
#else
  return static_cast<bool>(p.parse(" a", state));
#endif
}

bool is_word(const std::list<char>& letters) {
  const parser word{token(many1(letter))};
#ifdef MATCH_OF_COPIED_RANGE
  return word.match(letters).has_value();
#else
  return static_cast<bool>(word.parse(letters));
#endif
}

}  // namespace misuse
