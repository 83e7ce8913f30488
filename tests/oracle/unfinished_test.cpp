// Compares what is said of unfinished texts with the oracle on random grammars.
#include <augur/complete.hpp>
#include <augur/stream.hpp>
#include <iostream>

#include "backtrack.hpp"
#include "oracle.hpp"
#include "sound_trials.hpp"
#include "utf8.hpp"

namespace oracle {
namespace {

/// Nothing shows how far one has looked, so it counts only where the parser fails.
bool has_scanner(const grammar_spec& grammar) { return uses(grammar, {op::scanner, op::state_scanner}); }

struct placed_literal {
  std::string text;
  std::size_t begin;
  std::size_t end;
};

/// Those outside tokens, in the first few derivations of `text`.
std::vector<placed_literal> literals_in(const core_grammar& core, std::string_view text) {
  constexpr int most_derivations = 4;
  std::vector<placed_literal> found;
  try {
    search_context context{&core, 20'000};
    backtracker search{context, text, context.prepend(core.start, nullptr), 0};
    for (int i = 0; i < most_derivations && search.next(extent::whole); ++i) {
      for (const step& each : search.derivation()) {
        const node& leaf = each.matched->source;
        const bool is_literal = leaf.kind == op::lit || leaf.kind == op::nocase || leaf.kind == op::lex_lit;
        if (each.matched->kind == primitive::terminal && is_literal)
          found.push_back({leaf.text, each.begin, each.end});
      }
    }
  } catch (const out_of_steps&) {
    return found;
  }
  return found;
}

/// Whether some derivation passes `size` bytes of `text`, if a lookahead or filter may see a few more
/// characters.
bool can_pass(const trial& t, const core_grammar& core, const std::string& text, std::size_t size, int more) {
  const std::optional<outcome> expected = expected_outcome(core, text, extent::whole);
  if (!expected || expected->accepted || expected->error_offset >= size) return true;
  return more > 0 && std::ranges::any_of(t.grammar.alphabet + U" z", [&](char32_t each) {
           return can_pass(t, core, text + encode(each), size, more - 1);
         });
}

std::string print(const std::vector<augur::completion>& offers) {
  std::string shown;
  for (const augur::completion& each : offers)
    shown += concat(quote(each.text), each.name, "@", std::to_string(each.from), " ");
  return shown;
}

std::string print(const augur::result<std::string>& item) {
  if (item) return concat(std::to_string(item.consumed()), " ", *item, "\n");
  return concat("error ", std::to_string(static_cast<int>(item.error().kind)), " at ",
                std::to_string(item.error().offset), item.error().is_incomplete ? " incomplete\n" : "\n");
}

}  // namespace

TEST_CASE("each prefix of a valid text parses or is incomplete", "[tools]") {
  std::size_t incomplete = 0;
  std::size_t hopeless = 0;
  for_each_sound_trial(1000, [&](const trial& t, const core_grammar& core) {
    if (may_guess(t.grammar) || has_scanner(t.grammar)) return;
    call_log log;
    const tested_parser parser{translation{t.grammar, log}.start()};
    for (const std::string& text : t.inputs) {
      const std::optional<outcome> expected = expected_outcome(core, text, extent::whole);
      if (!expected) continue;
      INFO(quote(text));
      if (!expected->accepted) hopeless += parser.parse(text, parse_state{}).error().is_incomplete ? 0U : 1U;
      for (std::size_t size = 0; expected->accepted && size < text.size(); ++size) {
        const auto result = parser.parse(text.substr(0, size), parse_state{});
        if (result) continue;
        INFO(size << ": " << result.error().message());
        REQUIRE(result.error().is_incomplete);
        ++incomplete;
      }
    }
  });
  std::cout << "prefixes: " << incomplete << " incomplete; " << hopeless << " other texts are not\n";
  CHECK(incomplete > 0);
  CHECK(hopeless > incomplete / 10);
}

TEST_CASE("each literal that can come is offered", "[tools]") {
  std::size_t offered = 0;
  for_each_sound_trial(1000, [&](const trial& t, const core_grammar& core) {
    if (may_guess(t.grammar) || has_scanner(t.grammar)) return;
    call_log log;
    const tested_parser parser{translation{t.grammar, log}.start()};
    for (const std::string& text : t.inputs) {
      for (const placed_literal& each : literals_in(core, text)) {
        for (std::size_t size = each.begin; size < each.end; ++size) {
          if (size != each.begin && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80)
            continue;  // no cursor is there
          if (!each.text.ends_with(text.substr(size, each.end - size)))
            continue;  // the rest is offered in its own case
          const auto offers = augur::complete(parser, text.substr(0, size), parse_state{});
          INFO(quote(text) << " up to " << size << " lacks " << quote(each.text) << ": " << print(offers));
          REQUIRE(std::ranges::count(offers, augur::completion{.text = each.text, .from = each.begin}) == 1);
          ++offered;
        }
      }
    }
  });
  std::cout << "completion: " << offered << " literals were offered where they came\n";
  CHECK(offered > 0);
}

TEST_CASE("each literal that is offered can come", "[tools]") {
  std::size_t confirmed = 0;
  for_each_sound_trial(500, [&](const trial& t, const core_grammar& core) {
    // Whether one text can satisfy both a guard and what it guards is not decidable.
    if (may_guess(t.grammar) || uses(t.grammar, {op::where, op::except, op::followed_by})) return;
    call_log log;
    const tested_parser parser{translation{t.grammar, log}.start()};
    for (const std::string& text : t.inputs) {
      for (const augur::completion& each : augur::complete(parser, text, parse_state{})) {
        REQUIRE(each.from <= text.size());
        REQUIRE(each.text.empty() != each.name.empty());
        if (each.text.empty()) continue;
        // What is typed stays, as it may be in another case.
        const std::string longer =
            text + each.text.substr(std::min(each.text.size(), text.size() - each.from));
        INFO(quote(text) << " is offered " << print({each}));
        REQUIRE(can_pass(t, core, longer, longer.size(), 4));
        ++confirmed;
      }
    }
  });
  CHECK(confirmed > 0);
}

TEST_CASE("a feed gives a stream's items, wherever the pushes are cut", "[tools]") {
  std::size_t compared = 0;
  for_each_sound_trial(300, [&](const trial& t, const core_grammar& /*core*/) {
    call_log log;
    const tested_parser parser{translation{t.grammar, log}.start()};
    const augur::stream_options how{
        .skip = "\n", .resume_after = "\n", .max_item_bytes = 64, .is_text = false};
    dice random{1};
    for (std::size_t i = 0; i + 1 < t.inputs.size(); i += 2) {
      const std::string text = concat(t.inputs[i], "\n", t.inputs[i + 1]);
      INFO(quote(text));
      std::string streamed;
      parse_state state;
      for (const auto& each : augur::parse_stream(parser, text, state, how)) streamed += print(each);

      const auto feed_by = [&](std::size_t most, std::string& messages) {
        std::string fed;
        parse_state own_state;
        augur::item_feed feed{parser, own_state, how};
        for (std::size_t at = 0; at < text.size();) {
          const std::size_t size = random.between(most / 4 + 1, most);
          feed.push(text.substr(at, size));
          at += size;
          if (at >= text.size()) feed.close();
          while (const auto each = feed.next()) {
            fed += print(*each);
            // A predicate does not wait for the byte that its message would show.
            if (!*each && !each->error().expected.empty()) messages += each->error().message();
          }
        }
        REQUIRE(own_state.number == state.number);
        return fed;
      };
      std::array<std::string, 2> messages;
      REQUIRE(feed_by(3, messages[0]) == streamed);
      REQUIRE(feed_by(100, messages[1]) == streamed);
      REQUIRE(messages[0] == messages[1]);
      ++compared;
    }
  });
  CHECK(compared > 0);
}

}  // namespace oracle
