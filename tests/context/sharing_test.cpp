// The plain twin of shared beginnings is the same grammar factored by hand, with sharing off.

#include <augur/augur.hpp>
#include <augur/forest.hpp>
#include <augur/stream.hpp>
#include <augur/tree.hpp>

#include <deque>
#include <set>
#include <sstream>

#include "catch.hpp"
#include "oracle/dice.hpp"
#include "oracle/environment.hpp"

namespace sharing {
namespace {

struct tally {
  std::size_t count = 0;
  std::string log;
};

using traced = augur::any_parser<std::string, tally>;

traced both(const traced& a, const traced& b) {
  return augur::sequence(std::vector{a, b}).collect<std::string>();
}

struct twins {
  std::vector<traced> written;
  traced factored;
};

class twin_maker {
 public:
  explicit twin_maker(oracle::dice& random) : random_(random) {}

  augur::grammar<tally> g;

  /// Alternatives, some of which go on alike up to an action.
  twins alternatives(std::size_t depth) {
    twins made;
    std::vector<traced> branches;
    for (std::size_t left = random_.between(1, 3); left != 0; --left) {
      if (depth == 0 || random_.percent(30)) {
        branches.push_back(made.written.emplace_back(both(both(mark(), quiet()), quiet())));
        continue;
      }
      const traced beginning = both(both(mark(), quiet()), acting());
      const twins rests = alternatives(depth - 1);
      for (const traced& each : rests.written) made.written.push_back(both(beginning, each));
      branches.push_back(both(beginning, rests.factored));
    }
    made.factored = augur::choice(branches);
    return made;
  }

 private:
  /// No two are alike, so that only what is meant to be is shared.
  traced mark() {
    return augur::eps.map([number = ++marks_] { return '<' + std::to_string(number) + '>'; });
  }

  traced letter() {
    const std::string text{"ab"[random_.below(2)]};
    return random_.percent(50) ? traced{lex_(text).to(text)} : traced{augur::lit(text).to(text)};
  }

  traced quiet() {
    const std::size_t wanted = random_.below(2);
    switch (random_.below(6)) {
      case 0: return augur::pure(std::string{});
      case 1: return augur::maybe(letter(), "-");
      case 2: return letter() | letter();
      case 3: return letter();
      default:
        return augur::when([wanted](const tally& state) { return state.count % 2 == wanted; })
            .to(std::string{"?"});
    }
  }

  traced acting() {
    traced action = both(quiet(), random_.percent(80) ? letter() : quiet())
                        .act([](tally& state, const std::string& text) {
                          state.log += text;
                          return text + std::to_string(state.count += text.size());
                        });
    switch (random_.below(5)) {
      case 0: return augur::many(both(letter(), action)).collect<std::string>();
      case 1: return augur::maybe(action, "-");
      case 2: return action;
      default:
        rules_.emplace_back(g, "acting") = both(action, quiet());
        return rules_.back().text().as<std::string>();
    }
  }

  oracle::dice& random_;
  augur::lexicon<tally> lex_{g, {.word_start = U'z', .word_rest = U'z'}};
  std::deque<augur::rule<std::string, tally>> rules_;
  std::size_t marks_ = 0;
};

template <class T>
std::string shown(const augur::result<T>& parsed, auto show) {
  return parsed ? show(*parsed) : "error";
}

std::vector<std::string> observe(const augur::parser<std::string, tally>& p, const std::string& text) {
  const auto itself = [](const std::string& value) { return value; };
  tally state;
  std::vector<std::string> seen{shown(p.parse(text, state), itself)};
  // On bad input, how many actions have run depends on the tables. So does the error's place.
  if (!seen.front().starts_with("error")) seen.push_back(state.log);
  seen.push_back(shown(augur::parse_to_tree(p, text, tally{}),
                       [](const augur::parse_tree& tree) { return tree.to_sexpr(); }));
  seen.push_back(shown(p.repairing().parse(text, tally{}), itself));
  std::istringstream bytes{text};
  tally streamed;
  for (const auto& item : augur::parse_stream(p, bytes, streamed)) seen.push_back(shown(item, itself));
  const auto all = augur::parse_all(p, text, tally{});
  if (all && all->count() <= 10) {
    std::set<std::string> values;
    for (const auto& each : all->values()) values.insert(shown(each, itself));
    seen.insert(seen.end(), values.begin(), values.end());
  }
  return seen;
}

}  // namespace

TEST_CASE("alternatives that begin with the same actions parse as if they were factored") {
  const std::uint32_t first = oracle::from_environment("AUGUR_SEED", 1);
  const std::uint32_t count = oracle::from_environment("AUGUR_GRAMMARS", 600) / 3 + 1;
  std::size_t mended = 0;
  for (std::uint32_t seed = first; seed != first + count; ++seed) {
    oracle::dice random{seed};
    twin_maker maker{random};
    const twins made = maker.alternatives(2);
    const auto parser_for = [&](const traced& body, const augur::detail::tuning& paths) {
      augur::rule<std::string, tally> item{maker.g, "item"};
      item = body;
      const auto reads_state = augur::when([](const tally& /*state*/) { return true; });
      return augur::detail::parser_access::tuned<std::string, tally>(
          reads_state >> augur::sep_by1(item, ',').collect<std::string>(), {}, paths);
    };
    const auto factored = parser_for(made.factored, {.shared_beginnings = false});
    const auto unshared = parser_for(augur::choice(made.written), {.shared_beginnings = false});
    const auto written = parser_for(augur::choice(made.written), {.tries_dfa = seed % 4 != 0});
    for (int inputs = 0; inputs < 20; ++inputs) {
      std::string text;
      for (std::size_t left = random.below(6); left != 0; --left) text += "aaaabbbb, "[random.below(10)];
      INFO("AUGUR_SEED=" << seed << " AUGUR_GRAMMARS=1, on '" << text << "'");
      REQUIRE(observe(written, text) == observe(factored, text));
      mended += written.parse(text, tally{}) && !unshared.parse(text, tally{}) ? 1U : 0U;
    }
  }
  if (count >= 100) CHECK(mended > 0);
}

}  // namespace sharing
