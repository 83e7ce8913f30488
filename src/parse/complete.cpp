// Finds what may come at a text's end. A search gives the steps that are cut off there. Some cannot be taken
// all the same, as a keyword cannot right after a word, so each is then tried on a text that has it.

#include "diagnose/expectations.hpp"
#include "diagnose/explain.hpp"
#include "diagnose/quoting.hpp"
#include "parse/engine.hpp"
#include "predict/queries.hpp"

#include <augur/complete.hpp>

#include <map>
#include <set>

namespace augur::detail {
namespace {

/// Something longer is tried by its start.
constexpr std::size_t longest_trial = 256;

struct candidate {
  completion offer;
  state_id place;
  const char* at;
};

std::string text_of(char32_t member, bool is_bytes) {
  std::string text;
  is_bytes ? text.push_back(static_cast<char>(member)) : append_utf8(text, member);
  return text;
}

/// A member that is seldom part of anything else: the last one up to `z` that is printable, if there is one.
std::string sample_of(const range_set& members, bool is_bytes) {
  char32_t chosen = members.ranges().front().first;
  for (char32_t each = '!'; each <= 'z'; ++each) chosen = members.contains(each) ? each : chosen;
  return text_of(chosen, is_bytes);
}

class completer {
 public:
  /// There is room for `longest_trial` bytes at `end`, which is that of the session's text.
  completer(session& s, failure_search& search, char* end)
      : s_(s), net_(s.grammar.net), search_(search), end_(end) {}

  std::vector<completion> run() && {
    for (const tried_step& each : search_.steps_at_end(true)) {
      if (each.tried.within == none || !search_[each.tried.within].is_layout) propose(each);
    }
    std::vector<completion> made;
    for (const auto& [more, candidates] : trials_) add_confirmed(more, candidates, made);
    const auto key = [](const completion& each) { return std::tie(each.from, each.name, each.text); };
    std::ranges::sort(made, {}, key);
    made.erase(std::unique(made.begin(), made.end()), made.end());
    return made;
  }

 private:
  void propose(const tried_step& step) {
    const atn_state& state = net_.states[step.tried.place];
    if (net_.asks(state, query_kind::word)) {
      const word_table& words = s_.grammar.words_of(net_.query_of(state));
      add(step, {.name = "identifier"}, step.at,
          sample_of(step.at == end_ ? words.start() : words.rest(), false));
    } else if (step.has_passed) {
      return;
    } else if (state.is(op::terminal)) {
      add_literal(step, net_.text_of(state));
    } else if (net_.asks(state, variable_use::again)) {
      const rebinding there{s_, step.tried.bound};
      add_literal(step, value_held(s_, net_.query_of(state).variable).text);
    } else if (state.is(op::byte)) {
      add_set(step, {state.value(), state.value()}, true);
    } else if (state.is(op::byte_set, op::character)) {
      add_set(step, net_.set_of(state), state.is(op::byte_set));
    } else if (net_.asks(state, query_kind::scanner)) {
      add_set(step, net_.tree.sets[net_.query_of(state).first], net_.query_of(state).first_is_bytes, true);
    } else if (net_.asks(state, variable_use::take)) {
      add_set(step, {0, last_byte}, true);
    }
  }

  /// What has been typed may be in another case, and so have another length.
  void add_literal(const tried_step& step, std::string_view literal) {
    const std::string_view typed{step.at, end_};
    const char* const rest = literal.starts_with(typed)
                                 ? literal.data() + typed.size()
                                 : skip_any_case(typed, literal.data(), literal.data() + literal.size());
    if (rest != nullptr)
      add(step, {.text = std::string{literal}}, step.at, {rest, literal.data() + literal.size()});
  }

  void add_set(const tried_step& step, const range_set& members, bool is_bytes, bool is_scanner = false) {
    if (members.empty()) return;
    const scope_id token = step.tried.within == none ? none : search_[step.tried.within].token;
    const char* const from = token != none ? search_[token].began : step.at;
    const std::string sample = step.at == end_ ? sample_of(members, is_bytes) : "";
    if (const text_id name = token != none ? name_of(token) : none; name != none)
      return add(step, {.name = std::string{net_.tree.text(name)}}, from, sample);
    // A few characters are literals, as in messages, unless a scanner must still accept them.
    if (std::vector<std::string> names = describe_set(members, is_bytes);
        is_scanner || !names.front().starts_with('"')) {
      for (std::string& name : names) add(step, {.name = std::move(name)}, step.at, sample);
      return;
    }
    for (const code_range range : members.ranges()) {
      for (char32_t each = range.first; each <= range.last; ++each)
        add_literal(step, text_of(each, is_bytes));
    }
  }

  /// The label round a token, or the rule that is nothing else.
  [[nodiscard]] text_id name_of(scope_id token) const {
    const scope& own = search_[token];
    if (own.out.outer == none || search_[own.out.outer].began != own.began) return none;
    const state_id opener = search_[own.out.outer].out.opener;
    const state_id after = after_layout(s_.grammar, net_.states[own.out.opener].next);
    if (opener == none || (net_.states[opener].is(op::call) && !net_.states[after].is(op::stop))) return none;
    return name_given_by(s_.grammar, opener);
  }

  void add(const tried_step& step, completion offer, const char* from, std::string more) {
    offer.from = static_cast<std::size_t>(from - s_.text.begin);
    more.resize(std::min(more.size(), longest_trial));
    trials_[std::move(more)].push_back({std::move(offer), step.tried.place, step.at});
  }

  void add_confirmed(const std::string& more, const std::vector<candidate>& candidates,
                     std::vector<completion>& made) {
    const budget::separate_account trying{s_.spent};
    s_.end_text_at(end_ + more.copy(end_, more.size()));
    std::set<std::pair<state_id, const char*>> taken;
    for (const tried_step& each : search_.steps_at_end(false)) taken.emplace(each.tried.place, each.at);
    for (const candidate& each : candidates) {
      if (taken.contains({each.place, each.at})) made.push_back(each.offer);
    }
  }

  session& s_;
  const network& net_;
  failure_search& search_;
  char* end_;
  std::map<std::string, std::vector<candidate>> trials_;  // by the text that they add
};

}  // namespace

std::vector<completion> completions_of(engine& assembled, std::string_view text, void* state) {
  std::string copy{text};
  copy.resize(text.size() + longest_trial);
  const text_map shown{{copy.data(), text.size()}};
  typed_run typed{assembled.lookahead, assembled.linkage_for(scan_mode::whole), shown.original, shown, state};
  parse_session& s = typed.full();
  if (s.grammar.shape.reads_state) typed.run(nullptr);

  const detour again{s};
  const careful_session noting{s};
  const budget::separate_account second_pass{s.spent};
  walker behind{s, s.linked, last_checkpoint(s)};
  s.history.close();
  s.forget_text();
  behind.run(s.end);
  failure_search search{s, close_in(s, s.linked, behind.point(), s.end),
                        s.grammar.shape.reads_state ? again.actions_run() : behind.point().actions};
  return completer{s, search, copy.data() + text.size()}.run();
}

}  // namespace augur::detail
