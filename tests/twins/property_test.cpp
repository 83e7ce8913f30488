// Compares skims, and the other ways round the typed code and the DFA, with parsers that take none of them.

#include "catch.hpp"
#include "oracle/environment.hpp"
#include "twins/recipe.hpp"

#include <augur/augur.hpp>
#include <augur/complete.hpp>
#include <augur/inspect.hpp>
#include <augur/search.hpp>
#include <augur/stream.hpp>

#include <map>
#include <sstream>

namespace twins {
namespace {

using augur::detail::tuning;

constexpr tuning plain{
    .skims = false, .plain_calls = false, .token_automata = false, .many_words = ~std::size_t{0}};

struct setting {
  const char* name;
  tuning paths{};
  std::size_t cache_bytes = augur::options{}.cache_bytes;
};

constexpr std::array settings{
    setting{"defaults, and landmarks in any search", {.long_search = 0}},
    setting{"all rules skimmed", {.skims_all_rules = true}},
    setting{"choices that ask for their word first", {.skims_all_rules = true, .many_words = 0}},
    setting{"skims that ask tokens",
            {.skims_all_rules = true, .plain_calls = false, .token_automata = false}},
    setting{"no skims", {.skims = false}},
    setting{"no token tables", {.token_automata = false}},
    setting{"no plain calls", {.plain_calls = false}},
    setting{"a cache that fills", {.skims_all_rules = true, .least_cache_bytes = 0}, 40'000},
};

/// Gives one byte at each read, or all at once.
class chunked_text final : public std::streambuf {
 public:
  chunked_text(std::string text, std::size_t chunk) : text_(std::move(text)), chunk_(chunk) {}

 private:
  int_type underflow() override {
    if (given_ == text_.size()) return traits_type::eof();
    char* const first = &text_[given_];
    given_ = std::min(text_.size(), given_ + chunk_);
    setg(first, first, text_.data() + given_);
    return traits_type::to_int_type(*first);
  }

  std::string text_;
  std::size_t chunk_;
  std::size_t given_ = 0;
};

std::string verdict_of(const augur::result<>& parsed, std::string& log) {
  return (parsed ? std::to_string(parsed.consumed()) : parsed.error().message()) + ' '
         + std::exchange(log, {});
}

std::vector<std::string> verdicts_of(const augur::parser<>& parser, const std::string& text,
                                     std::string& log) {
  const std::vector<char> exact(text.begin(), text.end());  // so that a sanitizer sees a read past its end
  const augur::result<> whole = parser.parse(exact);
  std::vector<std::string> all{verdict_of(whole, log)};
  CHECK(parser.match(exact) == static_cast<bool>(whole));
  log.clear();
  const augur::result<> repaired = parser.repairing().parse(exact);
  all.push_back(verdict_of(repaired, log));
  if (whole) CHECK(all.back() == all.front());

  const augur::result<> prefix = parser.parse_prefix(exact);
  all.push_back(verdict_of(prefix, log));
  if (text.empty() || (prefix && prefix.consumed() == 0)) return all;
  for (const std::size_t chunk : {std::size_t{1}, std::size_t{7}, text.size()}) {
    chunked_text buffer{text, chunk};
    std::istream in{&buffer};
    auto items = augur::parse_stream(parser, in, {.is_text = false});
    const augur::result<>& first = *items.begin();
    CHECK(static_cast<bool>(first) == static_cast<bool>(prefix));
    if (first) CHECK(verdict_of(first, log) == all.back());
    if (!first && !prefix) CHECK(first.error().offset == prefix.error().offset);
    log.clear();
  }
  return all;
}

struct tally {
  std::size_t grammars = 0;
  std::size_t accepted = 0;
  std::size_t refused = 0;
  std::size_t skimmed = 0;  // grammars that did other work for it
  std::size_t resets = 0;
};

void compare(recipe& grammar, tally& counts) {
  constexpr int texts = 25;
  std::string log;
  const augur::parser<> twin = grammar.cook({}, plain, log);
  std::vector<augur::parser<>> tuned;
  tuned.reserve(settings.size());
  for (const setting& each : settings)
    tuned.push_back(grammar.cook({.cache_bytes = each.cache_bytes}, each.paths, log));
  for (int i = 0; i < texts; ++i) {
    const std::string text = grammar.random_text();
    CAPTURE(text);
    ++(twin.match(text) ? counts.accepted : counts.refused);
    log.clear();
    const std::vector<std::string> wanted = verdicts_of(twin, text, log);
    for (std::size_t which = 0; which < settings.size(); ++which) {
      CAPTURE(settings.at(which).name);
      std::vector<std::string> found = verdicts_of(tuned[which], text, log);
      // Such a choice may notice an error a word sooner, and then fewer functions have run.
      for (std::size_t way = 0;
           settings.at(which).paths.many_words == 0 && way < std::min(found.size(), wanted.size()); ++way) {
        if (found[way].find("error:") != std::string::npos && wanted[way].starts_with(found[way]))
          found[way] = wanted[way];
      }
      REQUIRE(found == wanted);
    }
  }
  ++counts.grammars;
  counts.skimmed += tuned[0].stats().work != tuned[4].stats().work ? 1U : 0U;
  counts.resets += tuned.back().stats().cache_resets;
}

std::string place_of(std::size_t begin, std::size_t end) {
  return std::to_string(begin) + '-' + std::to_string(end) + ' ';
}

std::string matches_by_trying(const augur::parser<>& parser, std::string_view text) {
  std::string found;
  for (std::size_t at = 0; at < text.size();) {
    const augur::result<> prefix = parser.parse_prefix(text.substr(at));
    const std::size_t size = prefix ? prefix.consumed() : 0;
    if (size != 0) found += place_of(at, at + size);
    at += std::max<std::size_t>(size, 1);
  }
  return found;
}

std::string matches_by_search(const augur::parser<>& parser, const std::vector<char>& text) {
  std::string found;
  for (const auto& each : augur::find_all(parser, text)) found += place_of(each.span.begin, each.span.end);
  return found;
}

/// All that is said of a text that may have errors.
std::string diagnosis_of(const augur::parser<>& parser, const std::vector<char>& text, std::string& log) {
  const augur::result<> parsed = parser.parse(text);
  std::string said =
      verdict_of(parsed, log) + (!parsed && parsed.error().is_incomplete ? "incomplete\n" : "\n");
  const augur::result<> repaired = parser.repairing().parse(text);
  for (const augur::diagnostic& each : repaired.errors()) said += each.message();
  for (const augur::completion& each : augur::complete(parser, text))
    said += each.text + each.name + std::to_string(each.from);
  return said + std::exchange(log, {});
}

/// How often each decision was made.
std::map<std::size_t, std::size_t> profile_of(const augur::parser<>& parser,
                                              const std::vector<std::string>& texts) {
  augur::inspector look{parser};
  for (const std::string& text : texts) {
    if (parser.match(text)) REQUIRE(look.observe(text));
  }
  std::map<std::size_t, std::size_t> calls;
  for (const augur::decision_profile& each : look.profile()) calls[each.where.number] = each.calls;
  return calls;
}

/// Calls `check(grammar, seed)`, and passes over faulty grammars. Gives how many were tried.
std::uint32_t for_each_recipe(std::uint32_t usual_count, auto check) {
  const std::uint32_t first_seed = oracle::from_environment("AUGUR_SEED", 1);
  const std::uint32_t count = oracle::from_environment("AUGUR_GRAMMARS", usual_count);
  for (std::uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
    INFO("AUGUR_SEED=" << seed << " AUGUR_GRAMMARS=1");
    recipe grammar{seed};
    try {
      check(grammar, seed);
    } catch (const augur::grammar_error&) {
      continue;
    }
  }
  return count;
}

}  // namespace

TEST_CASE("the profile is that of the grammar as written") {
  std::size_t decisions = 0;
  for_each_recipe(100, [&](recipe& grammar, std::uint32_t /*seed*/) {
    std::string log;
    std::vector<std::string> texts(8);
    std::ranges::generate(texts, [&] { return grammar.random_text(); });
    const auto wanted = profile_of(grammar.cook({}, plain, log), texts);
    REQUIRE(profile_of(grammar.cook({}, {.skims_all_rules = true}, log), texts) == wanted);
    decisions += wanted.size();
  });
  CHECK(decisions > 0);
}

TEST_CASE("a search finds what parse_prefix does at one place after another") {
  std::size_t with_matches = 0;
  for_each_recipe(400, [&](recipe& grammar, std::uint32_t seed) {
    std::string log;
    const augur::parser<> twin = grammar.cook({}, plain, log);
    // Repeated beginnings make long scans that fail.
    std::string text;
    for (int i = 0; i < 6; ++i) {
      const std::string piece = grammar.random_text().substr(0, 24);
      for (int copy = 0; copy < (i % 3 == 0 ? 12 : 0); ++copy) text += piece.substr(0, 1 + seed % 4);
      text += piece;
    }
    CAPTURE(text);
    const std::string wanted = matches_by_trying(twin, text);
    for (const setting& each : settings) {
      CAPTURE(each.name);
      REQUIRE(matches_by_search(grammar.cook({.cache_bytes = each.cache_bytes}, each.paths, log),
                                {text.begin(), text.end()})
              == wanted);
    }
    with_matches += wanted.empty() ? 0U : 1U;
  });
  CHECK(with_matches > 0);
}

TEST_CASE("errors and repairs behind sound rounds are those of a walk through every round") {
  std::size_t refused = 0;
  const std::uint32_t grammars = for_each_recipe(300, [&](recipe& grammar, std::uint32_t seed) {
    std::string log;
    const augur::parser<> twin = grammar.cook_series(plain, log);
    const bool is_enclosed = seed % 2 == 0;
    const std::string opener = is_enclosed ? "[" : "";
    std::string text = opener;
    for (int i = 0; i < 200 && text.size() < 1500; ++i) {
      const std::string sentence = grammar.random_text() + ';';
      if (i % 40 == 39 || twin.match(sentence)) text += sentence;
    }
    text += grammar.random_text() + (is_enclosed ? ";]!" : "");
    CAPTURE(text);
    refused += !twin.match(text) && text.size() > 200 ? 1U : 0U;
    log.clear();
    const std::string wanted = diagnosis_of(twin, {text.begin(), text.end()}, log);
    REQUIRE(diagnosis_of(grammar.cook_series({}, log), {text.begin(), text.end()}, log) == wanted);
  });
  CHECK(refused >= grammars / 4);
}

TEST_CASE("random grammars with few functions parse as their plain twins do") {
  tally counts;
  const std::uint32_t grammars =
      for_each_recipe(600, [&](recipe& grammar, std::uint32_t /*seed*/) { compare(grammar, counts); });
  if (grammars < 100) return;
  CHECK(counts.grammars > grammars * 2 / 3);
  CHECK(counts.accepted > counts.grammars * 8);
  CHECK(counts.refused > counts.grammars * 3);
  CHECK(counts.skimmed > counts.grammars / 3);
  CHECK(counts.resets > counts.grammars / 4);
}

}  // namespace twins
