#include "diagnose/explain.hpp"

#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "diagnose/spelling.hpp"
#include "diagnose/wording.hpp"
#include "walk/cut_steps.hpp"

#include <range/v3/view/reverse.hpp>

namespace augur::detail {
namespace {

/// Longer words are no near miss of any keyword.
constexpr std::ptrdiff_t longest_word = 80;

class explainer {
 public:
  explainer(session& s, const linkage& linked, const text_map& text, const failed_walk& walk)
      : s_(s), linked_(linked), text_(text), walk_(walk) {}

  failure_report run() && {
    failure_report found = report(nullptr);
    if (wanted_.has_failed_guard && found.error.kind == error_kind::syntax) look_past_guards(found.error);
    return found;
  }

 private:
  // A small thread's stack has room for few of these frames, so the large ones are not inlined.

  /// A `followed_by` may have failed only because the token that it guards is broken. A name for the whole
  /// says more than that, unless the token is not closed.
  AUGUR_NOINLINE void look_past_guards(diagnostic& error) const {
    const auto unguarded = std::make_unique<explainer>(s_, linked_, text_, walk_);
    failure_report broken = unguarded->report(at_);
    const bool is_unclosed = broken.at == s_.end || *broken.at == '\n' || *broken.at == '\r';
    if (broken.at > at_ && broken.sound_until == at_ && unguarded->guard_reach_ >= broken.at
        && (is_unclosed || wanted_.names.empty()))
      reporter::take_message(error, std::move(broken.error));
  }

  /// Guards that fail at `waived` count as passed.
  failure_report report(const char* waived) {
    const std::unique_ptr<failure_search> held = search_before(walk_.failure);
    failure_search& search = *held;
    search.waive_guards_at(waived);
    progress made = search.follow(search.start(), s_.end, walk_.failure);
    // Only a predicate behind an action can fail the parser while a derivation goes on. Then the error is
    // there.
    if (made.is_complete) made = search.follow(search.start(), walk_.failure, walk_.failure);
    at_ = made.is_abandoned ? std::min(s_.end, std::max(made.failed_at, s_.text.reach)) : made.failed_at;
    guard_reach_ = search.waived_reach();
    const bool is_incomplete =
        made.is_cut || (made.is_abandoned && at_ == s_.end) || is_inside_cut_character();
    if (!made.is_abandoned) wanted_ = describe(s_, search, at_);
    return put_into_words(search, is_incomplete);
  }

  AUGUR_NOINLINE failure_report put_into_words(const failure_search& search, bool is_incomplete) {
    find_open_quote(search.brackets().last_quote);
    std::vector<const char*> openers = search.brackets().openers;
    std::erase_if(openers, [&](const char* opener) { return opener >= at_; });

    if (std::optional<variable_fault>& fault = wanted_.fault) {
      error_ = reporter::make(fault->kind, text_, fault->at, std::move(fault->cause));
      error_.expected = std::move(fault->expected);
      error_.is_incomplete = is_incomplete;
      return {std::move(error_), at_, at_, std::move(openers), std::move(wanted_.literals)};
    }

    const bool is_ill_formed = wanted_.wants_character && at_ != s_.end && decode(at_, s_.end).length == 0;
    std::string cause = is_ill_formed ? "the text is not UTF-8: found the byte " + printable({at_, 1})
                                      : syntax_cause(s_.grammar, at_, shown_end(), wanted_);
    if (text_.may_go_on && wanted_.names.empty() && wanted_.explanation.empty() && !is_ill_formed)
      cause = "the text cannot go on here";
    if (!wanted_.rule.empty()) cause += " (in " + printable(wanted_.rule) + ')';
    const std::string_view meant = nearest_keyword(word_at(at_), wanted_.literals);
    if (!meant.empty()) cause += "; did you mean " + in_quotes(meant) + '?';
    error_ = reporter::make(is_ill_formed ? error_kind::encoding : error_kind::syntax, text_, at_,
                            std::move(cause));
    error_.expected = wanted_.names;
    error_.is_incomplete = is_incomplete;
    if (meant.empty() && !is_ill_formed) point_behind_line(search.layout());
    if (meant.empty() && !is_ill_formed && !note_repeated() && !note_earlier_misspelling())
      note_opener(openers);
    const char* const token = wanted_.token_began != nullptr ? wanted_.token_began : open_quote_;
    return {std::move(error_), at_, token != nullptr ? token : at_, std::move(openers),
            std::move(wanted_.literals)};
  }

  /// What is missing at a line's end is not missed until the next token, which may be lines later.
  void point_behind_line(std::string_view layout) {
    if (wanted_.token_began != nullptr || !belongs_to_line_before(wanted_.listed.open, at_ == s_.end)) return;
    const char* behind = layout.data() + layout.size() == at_ ? layout.data() : at_;
    while (behind > text_.seen && is_white(behind[-1])) --behind;
    // After an opener or separator, the fault is in what follows.
    if (behind == text_.seen
        || (at_ != s_.end && std::string_view{"([{,"}.find(behind[-1]) != std::string_view::npos))
      return;
    if (std::string_view{behind, at_}.find_first_of("\n\r") != std::string_view::npos)
      reporter::point_at(error_, text_, behind);
  }

  /// A set of bytes has then taken the start of what might have become a character.
  [[nodiscard]] bool is_inside_cut_character() const {
    for (std::ptrdiff_t back = 1; back < longest_character && back <= at_ - text_.seen; ++back) {
      if (is_cut_character(at_ - back, s_.end)) return true;
    }
    return false;
  }

  [[nodiscard]] const char* shown_end() const {
    return text_.ends_at_error && at_ != s_.end ? at_ + std::max(1U, decode(at_, s_.end).length) : s_.end;
  }

  std::unique_ptr<failure_search> search_before(const char* limit) {
    walker behind{s_, linked_, walk_.from};
    behind.run(limit);
    const char* const reach = limit == walk_.failure ? s_.text.reach : limit;
    auto search =
        std::make_unique<failure_search>(s_, close_in(s_, linked_, behind.point(), reach), walk_.actions_run);
    if (s_.grammar.may_skim_alone() && limit == walk_.failure) skim_sound_rounds(behind, *search);
    return search;
  }

  /// The step that fails may look through many statements, and the error is behind those that are sound.
  void skim_sound_rounds(walker& behind, failure_search& search) {
    constexpr std::ptrdiff_t far = 128;
    if (s_.text.may_grow()) return;
    const char* const reach_before = s_.text.reach;
    const char* reach = reach_before;
    for (bool goes_on = true; goes_on && behind.point().at <= walk_.failure;) {
      goes_on = behind.step() == walker::halt::no;
      reach = std::max(reach, s_.text.reach);
    }
    s_.text.reach = reach_before;
    if (reach - search.start().at > far)
      search.skim_before(search.attempt(search.start(), reach, failure_search::effort::brief).reached);
  }

  [[nodiscard]] std::string_view word_at(const char* at) const {
    return {at, std::find_if_not(at, at + std::min(longest_word, shown_end() - at), is_word_byte)};
  }

  /// A string that is parsed character by character is no token, but it is open if its quote is wanted.
  void find_open_quote(const char* quote) {
    if (quote != nullptr && quote < at_
        && std::ranges::find(wanted_.literals, std::string_view{quote, 1}) != wanted_.literals.end())
      open_quote_ = quote;
  }

  /// A `let` may have given a text that is not the input's.
  bool note_repeated() {
    const char* const origin = wanted_.repeated_from;
    if (origin == nullptr || std::less{}(origin, text_.seen) || !std::less{}(origin, at_)) return false;
    reporter::add_note(error_, text_, origin, "what starts here is still open");
    return true;
  }

  /// `whle x do` fails only at `x`, since `whle` is a good name.
  bool note_earlier_misspelling() {
    const char* begin = at_;
    while (begin > walk_.from.at && at_ - begin < longest_word && is_white(begin[-1])) --begin;
    const char* const end = begin;
    while (begin > walk_.from.at && end - begin < longest_word && is_word_byte(begin[-1])) --begin;
    const std::string_view word{begin, end};
    if (wanted_.token_began != nullptr || word_at(begin) != word
        || nearest_keyword(word, s_.grammar.literals).empty())
      return false;
    const std::unique_ptr<failure_search> search = search_before(begin);
    if (search->follow(search->start(), begin, begin).is_abandoned) return false;
    const std::string_view meant = nearest_keyword(word, describe(s_, *search, begin).literals);
    if (!meant.empty()) reporter::add_note(error_, text_, begin, "did you mean " + in_quotes(meant) + '?');
    return !meant.empty();
  }

  void note_opener(const std::vector<const char*>& openers) {
    const bool is_at_end = at_ == s_.end;
    if (wanted_.token_began != nullptr) {
      if (is_at_end || *at_ == '\n' || *at_ == '\r')
        reporter::add_note(error_, text_, wanted_.token_began, "it starts here");
      else if (!openers.empty() && !is_closer(*at_))
        note_bracket(openers.back());
      return;
    }
    const char* const opener = openers.empty() ? nullptr : openers.back();
    if (open_quote_ != nullptr && (is_at_end || *at_ == '\n' || *at_ == '\r')) {
      reporter::add_note(error_, text_, open_quote_, "it starts here");
    } else if (is_at_end && wanted_.closed_began != nullptr
               && (opener == nullptr || opener < wanted_.closed_began)) {
      reporter::add_note(error_, text_, wanted_.closed_began,
                         "what starts here has no " + in_quotes(wanted_.closing_word));
    } else if (opener != nullptr) {
      note_bracket(opener);
    }
  }

  void note_bracket(const char* opener) {
    const char closer = closer_of(*opener);
    if (at_ == s_.end || (is_closer(*at_) && *at_ != closer)) {
      reporter::add_note(error_, text_, opener, "this " + in_quotes({opener, 1}) + " is not closed");
    } else if (closer != '}' && std::find(opener, at_, '\n') != at_) {
      reporter::add_note(error_, text_, opener, "this " + in_quotes({opener, 1}) + " is still open");
    }
  }

  session& s_;
  const linkage& linked_;
  const text_map& text_;
  const failed_walk& walk_;
  const char* at_ = nullptr;
  const char* open_quote_ = nullptr;
  const char* guard_reach_ = nullptr;
  expectations wanted_;
  diagnostic error_;
};

failure_report rejection_in(parse_session& s, const walk_point& from, std::size_t actions_run) {
  const char* const end = s.rejection->matched_end;
  failure_report made{
      reporter::make(error_kind::rejected, s.shown, s.hot.failed_at, printable(s.rejection->reason)),
      s.hot.failed_at, end};
  // The function may not reject a longer match, and a choice that looked to the end may then go otherwise.
  made.error.is_incomplete = is_cut_character(std::max(end, s.text.reach, std::less{}), s.end);
  if (s.hooks == nullptr) return made;
  walker behind{s, s.linked, from};
  behind.run(end);
  failure_search search{s, behind.point(), actions_run};
  search.follow(search.start(), end);
  made.openers = search.brackets().openers;
  return made;
}

}  // namespace

walk_point last_checkpoint(const parse_session& s) {
  const state_history::checkpoint* const saved = s.history.start();
  if (saved == nullptr) return start_point(s.grammar, s.linked.mode(), s.text.begin);
  walk_point made{.place = saved->place, .at = saved->at, .actions = saved->actions, .bound = saved->bound};
  for (const state_id place : ranges::views::reverse(saved->return_places))
    made.open.push_back({none, place, nullptr});
  return made;
}

failure_report explain_failure(session& s, const linkage& linked, const text_map& text,
                               const failed_walk& walk) {
  const budget::separate_account second_pass{s.spent};
  s.reader.memo.clear();
  return explainer{s, linked, text, walk}.run();
}

failure_report examine(parse_session& s, const open_brackets& known) {
  const detour again{s};
  walk_point from = last_checkpoint(s);
  from.brackets = known;
  s.history.close();
  failure_report found =
      s.rejection ? rejection_in(s, from, again.actions_run())
                  : explain_failure(s, s.linked, s.shown, {from, s.hot.failed_at, again.actions_run()});
  s.rejection.reset();
  return found;
}

diagnostic limit_error(const session& s, const text_map& text) {
  return reporter::make(error_kind::limit, text,
                        s.spent.overrun_at() != nullptr ? s.spent.overrun_at() : s.text.parsed,
                        limit_cause(s));
}

}  // namespace augur::detail
