// Meant to be run under ThreadSanitizer as well.

#include "catch.hpp"
#include "limits/texts.hpp"

#include <augur/augur.hpp>
#include <augur/forest.hpp>

#include <algorithm>
#include <atomic>
#include <future>
#include <latch>
#include <thread>

namespace {

using namespace augur;

constexpr unsigned thread_count = 4;

/// Sums numbers. Its choices need keywords, lookahead, nested calls, the caller's frames and many states.
parser<int> make_summer(const options& bounds = {}) {
  const grammar g;
  const lexicon lex{g, {.block_comment = {"/*", "*/"}, .nested_comments = true, .reserved = {"if", "else"}}};
  rule<int> term{g, "term"};
  constexpr auto ab = one_of("ab").skip();
  const auto word = (many(ab) >> 'a' >> count(7, ab)).to(1) | many1(ab).to(0);
  term = (lex.parens(term) >> lex("-")).map(std::negate{}) | lex.parens(term) >> lex("+")
         | (lex("if") >> term >> maybe(lex("else") >> term, 0)).map(std::minus{})
         | lex(word >> not_followed_by(letter)) | lex(natural<int>);
  return parser{many(term >> lex(";")).fold(0, std::plus{}), bounds};
}

struct sum {
  std::string text;
  int value = 0;
};

sum random_sum(unsigned seed) {
  const std::string word = limits::random_text("ab", 16, seed);
  sum made{word, word[word.size() - 8] == 'a' ? 1 : 0};
  for (const char step : limits::random_text("+-ic", 12, seed)) {
    if (step == 'i') {
      made = {"(if if 7 else " + made.text + ")+", 7 - made.value};
    } else if (step == 'c') {
      made.text += " /* a /* b */ */";
    } else {
      made = {'(' + made.text + ')' + step, step == '-' ? -made.value : made.value};
    }
  }
  return {made.text + "; 100;", made.value + 100};
}

bool is_read_rightly(const parser<int>& p, unsigned seed) {
  const sum expected = random_sum(seed);
  const result<int> whole = p.parse(expected.text);
  const result<int> prefix = p.parse_prefix(expected.text + '?');
  const result<int> wrong = p.parse(expected.text + "(1)?");
  return whole && *whole == expected.value && prefix && *prefix == expected.value && !wrong
         && wrong.error().offset == expected.text.size() + 3;
}

/// The threads start together, each with its own inputs.
unsigned mistakes_on_threads(const parser<int>& p, unsigned parses_each) {
  std::atomic<unsigned> mistakes = 0;
  std::latch start{thread_count};
  std::vector<std::thread> threads;
  threads.reserve(thread_count);
  for (unsigned number = 0; number < thread_count; ++number) {
    threads.emplace_back([&, number] {
      start.arrive_and_wait();
      for (unsigned i = 0; i < parses_each; ++i) {
        if (!is_read_rightly(p, i * thread_count + number)) ++mistakes;
      }
    });
  }
  for (std::thread& each : threads) each.join();
  return mistakes;
}

}  // namespace

TEST_CASE("threads start together on a parser that has never run") {
  unsigned mistakes = 0;
  for (int round = 0; round < 30; ++round) mistakes += mistakes_on_threads(make_summer(), 4);
  CHECK(mistakes == 0);
}

TEST_CASE("threads share the cache that any of them filled") {
  const parser<int> p = make_summer();
  CHECK(mistakes_on_threads(p, 50) == 0);
  const std::size_t misses = p.stats().cache_misses;
  CHECK(mistakes_on_threads(p, 50) == 0);
  CHECK(p.stats().cache_misses == misses);
}

TEST_CASE("threads make forests with a new parser, and read one together") {
  const parser<int> p = make_summer();
  const sum shared = random_sum(1);
  const auto common = parse_all(make_summer(), shared.text);
  const auto has_value = [](const forest<int>& all, int value) {
    return std::ranges::any_of(all.values(), [&](const result<int>& each) { return *each == value; });
  };
  std::vector<std::future<bool>> threads;
  threads.reserve(thread_count);
  for (unsigned number = 0; number < thread_count; ++number) {
    threads.push_back(std::async(std::launch::async, [&, own = random_sum(number)] {
      return has_value(*parse_all(p, own.text), own.value) && has_value(*common, shared.value);
    }));
  }
  for (std::future<bool>& each : threads) CHECK(each.get());
}

TEST_CASE("threads keep resetting the smallest cache under each other") {
  const parser<int> p = make_summer({.cache_bytes = 0});
  CHECK(mistakes_on_threads(p, 100) == 0);
  CHECK(p.stats().cache_resets > 10);
}

TEST_CASE("one thread clears the cache and reads its statistics while others parse") {
  const parser<int> p = make_summer();
  std::atomic<bool> is_done = false;
  unsigned clearings = 0;
  std::thread clearer{[&] {
    while (!is_done) {
      if (p.stats().cache_states > 20) {
        p.clear_cache();
        ++clearings;
      }
      std::this_thread::yield();
    }
  }};
  const unsigned mistakes = mistakes_on_threads(p, 100);
  is_done = true;
  clearer.join();
  CHECK(mistakes == 0);
  CHECK(clearings > 0);
}
