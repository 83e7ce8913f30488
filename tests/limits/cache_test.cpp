#include "catch.hpp"
#include "limits/languages.hpp"
#include "limits/shapes.hpp"

#include <augur/augur.hpp>
#include <augur/tree.hpp>

namespace limits {
namespace {

constexpr std::size_t smallest_cache = augur::detail::tuning{}.least_cache_bytes;

/// Counts the words whose twelfth letter from the end is `a`. The lookahead needs 4,096 states for that.
augur::parser<int> marked_word_counter(const augur::options& bounds) {
  using namespace augur;
  constexpr auto ab = one_of("ab").skip();
  constexpr auto word = (many(ab) >> 'a' >> count(11, ab)).to(1) | many(ab).to(0);
  return parser{many(word >> ' ').fold(0, std::plus{}), bounds};
}

std::string marked_words(unsigned first_seed, unsigned count) {
  std::string text;
  for (unsigned seed = first_seed; seed < first_seed + count; ++seed)
    text += random_text("ab", 20, seed) + ' ';
  return text;
}

/// Statements that need long lookahead, nested in a different way on each line.
std::string varied_lua(std::size_t lines) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> wrappers{{
      {"f(", ")"},
      {"{k = ", ", 2}"},
      {"t[", "].x"},
      {"(", "):m 's'"},
      {"- ", " .. [[s]]"},
      {"function(a, ...) return ", " end"},
      {"function() if a then b.c, d = ", " end end"},
      {"g{[", "] = 1} --[[c]] ^ 2"},
  }};
  std::string text;
  for (unsigned line = 0; line < lines; ++line) {
    std::string exp = "x";
    for (const char digit : random_text("01234567", 6, line)) {
      const auto [open, close] = wrappers.at(static_cast<std::size_t>(digit - '0'));
      exp.insert(0, open).append(close);
    }
    text.append("a[").append(exp).append(line % 2 == 0 ? "] = 1\n" : "]()\n");
  }
  return text;
}

}  // namespace

TEST_CASE("the cache stays under cache_bytes through resets within one parse") {
  std::string text;
  int marked = 0;
  for (unsigned seed = 0; seed < 1'000; ++seed) {
    const std::string word = random_text("ab", 20, seed);
    marked += word[word.size() - 12] == 'a' ? 1 : 0;
    text += word + ' ';
  }
  const std::size_t bytes = GENERATE(as<std::size_t>{}, 0, 100 * kibibyte, mebibyte);
  CAPTURE(bytes);
  const auto parser = marked_word_counter({.cache_bytes = bytes});
  CHECK(parser.parse(text).value() == marked);
  CHECK(parser.stats().cache_resets > 0);
  CHECK(parser.stats().peak_cache_bytes <= std::max(bytes, smallest_cache));
}

TEST_CASE("the cache may use nearly all of cache_bytes") {
  const std::string text = marked_words(0, 2'000);
  const auto roomy = marked_word_counter({});
  REQUIRE(roomy.parse(text));
  const std::size_t needed = roomy.stats().cache_bytes;
  const auto tight = marked_word_counter({.cache_bytes = needed + needed / 2});
  REQUIRE(tight.parse(text));
  CHECK(tight.stats().cache_resets == 0);
}

TEST_CASE("a full cache keeps what is hot") {
  const auto parser = marked_word_counter({.cache_bytes = 512 * kibibyte});
  REQUIRE(parser.parse(marked_words(1, 300)));
  const std::string hot = marked_words(0, 1);
  REQUIRE(parser.parse(hot));
  const std::size_t resets = parser.stats().cache_resets;
  std::size_t hot_misses = 0;
  for (unsigned seed = 1'000; seed < 3'000; ++seed) {
    REQUIRE(parser.parse(marked_words(seed, 1)));
    const std::size_t before = parser.stats().cache_misses;
    REQUIRE(parser.parse(hot));
    // The first reset may come before the hot text has been watched.
    if (parser.stats().cache_resets > resets + 1) hot_misses += parser.stats().cache_misses - before;
  }
  CHECK(parser.stats().cache_resets > resets + 10);
  CHECK(hot_misses == 0);
}

TEST_CASE("thousands of statements with thousands of soft keywords are warm after one pass") {
  using namespace augur;
  constexpr int count = 2'000;
  const grammar g;
  const lexicon lex{g};
  rule<> name{g, "name"};
  std::vector<decltype(lex(""))> keywords;
  std::vector<any_parser<>> statements;
  std::string text;
  for (int i = 0; i < count; ++i) {
    const std::string number = std::to_string(i);
    keywords.push_back(lex("k" + number));
    statements.emplace_back(lex("s" + number) >> maybe(name >> lex(".")) >> name >> lex(";"));
    text.append("s").append(number).append(" k").append(number).append(i % 2 == 0 ? ".x;" : ";");
  }
  name = choice(keywords) | lex.identifier().skip();
  // With a function the choices are predicted, and without one the text is skimmed.
  const bool has_function = GENERATE(true, false);
  const parser<> sql =
      has_function ? parser<>{many(choice(statements).map([] {}))} : parser<>{many(choice(statements))};
  REQUIRE(sql.parse(text));
  const std::size_t misses = sql.stats().cache_misses;
  REQUIRE(sql.parse(text));
  CHECK(sql.stats().cache_misses == misses);
  CHECK(sql.stats().peak_cache_bytes < 16 * mebibyte);
}

TEST_CASE("resets within one prediction do not change its answer") {
  const char twelfth_last = GENERATE('a', 'b');
  const auto parser = marked_word_counter({.cache_bytes = 0});
  CHECK(parser.parse(random_text("ab", 5'000) + twelfth_last + "abababababa ").value()
        == (twelfth_last == 'a' ? 1 : 0));
  CHECK(parser.stats().cache_resets > 1);
}

TEST_CASE("Lua gives the same trees and errors with the smallest cache") {
  const std::string text = varied_lua(100);
  const auto roomy = lua::make_parser();
  const auto cramped = lua::make_parser({.cache_bytes = 0});

  const bool is_same_tree = augur::parse_to_tree(cramped, text).value().to_sexpr()
                            == augur::parse_to_tree(roomy, text).value().to_sexpr();
  CHECK(is_same_tree);
  CHECK(roomy.stats().cache_resets == 0);
  CHECK(cramped.stats().cache_resets > 1);
  CHECK(cramped.stats().peak_cache_bytes <= smallest_cache);

  const std::string few_lines = varied_lua(3);
  for (std::size_t at = 0; at < few_lines.size(); at += 5) {
    const std::string damaged = std::string{few_lines}.insert(at, ")");
    CAPTURE(damaged);
    CHECK(verdict(cramped.parse(damaged)) == verdict(roomy.parse(damaged)));
  }
}

TEST_CASE("deep input parses within a small cache and the memo's own bound") {
  constexpr std::size_t bytes = mebibyte;
  for (const std::vector<shape>& shapes : {bare_shapes(), language_shapes()}) {
    for (const shape& each : shapes) {
      CAPTURE(each.name);
      const subject parser = each.make({.max_depth = SIZE_MAX, .cache_bytes = bytes});
      CHECK(verdict(parser.parse(each.text(10'000))) == "parsed");
      CHECK(parser.stats().cache_bytes <= bytes);
      CHECK(parser.stats().peak_cache_bytes <= bytes + 16 * mebibyte);
    }
  }
}

TEST_CASE("clear_cache gives the memory back, and is not counted as a reset") {
  const auto parser = lua::make_parser();
  const std::size_t empty = parser.stats().cache_bytes;
  REQUIRE(parser.parse(varied_lua(10)));
  CHECK(parser.stats().cache_bytes > empty);
  parser.clear_cache();
  CHECK(parser.stats().cache_bytes == empty);
  CHECK(parser.stats().cache_states == 0);
  CHECK(parser.stats().cache_resets == 0);
}

}  // namespace limits
