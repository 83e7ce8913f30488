#include "walk/round_skipper.hpp"

#include "predict/predictor.hpp"

namespace augur::detail {

std::span<const char* const> round_skipper::skip(session& s, const atn_state& call, const char* at,
                                                 const char* horizon, const frame* outer) {
  // A token's table or inlined code may look this far without saying so.
  constexpr std::ptrdiff_t margin = token_automaton::furthest_in_vain + longest_character;
  // A long round, such as a class, may hold the error, and has rounds of its own. So no more is risked on one
  // than the text before it has earned.
  const std::ptrdiff_t longest_round = std::max<std::ptrdiff_t>(8192, at - s.text.begin - wasted_);
  constexpr std::ptrdiff_t longest_word = 128;
  constexpr std::ptrdiff_t most_passes = 4;
  const std::ptrdiff_t room = horizon != nullptr ? horizon - at - margin : s.end - at + 1;
  furthest_ = std::max(furthest_, room);
  if (room <= 0 || wasted_ / most_passes > furthest_ || s.text.may_grow() || s.meter.is_on) return {};

  const frame anything{s.grammar.net.viable, nullptr};
  const frame called{call.next, outer != nullptr ? outer : &anything};
  const budget::separate_account skimming{s.spent};
  const careful_session hasty{s, false};
  ends_.clear();
  const char* const reach = std::exchange(s.text.reach, at);
  s.text.has_undecided_scanner = false;
  const skimmed_text found = skim(s, s.grammar.skim_start(call.callee(), mode_), at, &called,
                                  {at + std::min(room - 1, longest_round), &ends_, slack_});
  const char* const stopped = found.end + std::min(slack_, s.end - found.end);
  const char* looked = std::max(stopped, std::exchange(s.text.reach, reach));
  // A skim reads a word without saying so. Rounds within one long word must not each read all of it.
  const char* const word_limit = stopped + std::min(longest_word, s.end - stopped);
  const char* word_end = stopped;
  for (const lexicon_queries& each : s.grammar.net.lexicons)
    word_end =
        std::max(word_end, s.queries[s.grammar.same_query[each.word]].words->skip_word(stopped, word_limit));
  looked = std::max(looked, word_end);

  // A walk has one way on. A chart may have many, but must note each scanner that more text could satisfy.
  const bool suits_caller = outer != nullptr ? ends_.size() == 1 : !s.text.has_undecided_scanner;
  if (found.is_sure() && suits_caller && ends_.front() != at && looked - at < room
      && word_end - stopped <= longest_word - longest_character) {
    looked_ = looked + std::min(margin, s.end - looked);
    return ends_;
  }
  wasted_ += looked - at;
  s.text.parsed = at;
  return {};
}

}  // namespace augur::detail
