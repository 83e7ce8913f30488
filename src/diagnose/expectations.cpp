#include "diagnose/expectations.hpp"

#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"
#include "predict/variables.hpp"

#include <range/v3/algorithm/all_of.hpp>

#include <map>
#include <set>

namespace augur::detail {
namespace {

std::vector<std::string> describe_query(const program& grammar, const atn_state& state) {
  const query& asked = grammar.net.query_of(state);
  if (asked.kind == query_kind::scanner)
    return describe_set(grammar.net.tree.sets[asked.first], asked.first_is_bytes);
  if (asked.kind == query_kind::word) return {"identifier"};
  return {};
}

std::vector<std::string> describe_state(const program& grammar, const atn_state& state) {
  switch (state.kind) {
    case op::terminal: return {in_quotes(grammar.net.text_of(state))};
    case op::byte: return describe_set({state.value(), state.value()}, true);
    case op::end_of_input: return {"end of input"};
    case op::ask: return describe_query(grammar, state);
    default: return describe_set(grammar.net.set_of(state), state.is(op::byte_set));
  }
}

/// The text that stands for all that `opener` can begin with, or `none`. A rule that may be empty has not
/// failed, so its name does not stand for its parts; nor does it for a step of left recursion.
text_id name_given_by(const program& grammar, state_id opener) {
  if (opener == none) return none;
  const atn_state& state = grammar.net.states[opener];
  if (state.is(op::label)) return state.text();
  if (!state.is(op::call)) return none;
  const machine& callee = grammar.net.machines[state.callee()];
  return callee.kind != machine_kind::alternative && !grammar.shape[callee.entry].may_be_empty ? callee.name
                                                                                               : none;
}

class describer {
 public:
  describer(session& s, failure_search& search, const char* at)
      : s_(s), grammar_(s.grammar), failures_(search.explain()), scopes_(search), at_(at) {}

  expectations run() && {
    for (const item& each : failures_) add(each);
    add_unnamed();
    made_.names.assign(names_.begin(), names_.end());
    made_.fault = find_variable_fault(s_, failures_, at_);
    const auto is_inside_token = [&](const item& each) {
      return token_of(each) != nullptr && token_of(each)->began < at_;
    };
    if (!failures_.empty() && ranges::all_of(failures_, is_inside_token)) {
      made_.is_in_layout = scopes_[failures_.front().within].is_layout;
      made_.token_began =
          made_.is_in_layout ? comment_start(failures_.front()) : token_of(failures_.front())->began;
    }
    const auto& lexicons = grammar_.source.lexicons;
    if (made_.words == nullptr && !made_.wants_character && made_.token_began == nullptr && !lexicons.empty())
      made_.words = &lexicons.begin()->words;
    return std::move(made_);
  }

 private:
  [[nodiscard]] const scope* token_of(const item& each) const {
    const scope_id token = each.within == none ? none : scopes_[each.within].token;
    return token == none ? nullptr : &scopes_[token];
  }

  /// Layout may begin long before the comment that is not closed, which is the outermost call within it.
  [[nodiscard]] const char* comment_start(const item& each) const {
    const char* began = token_of(each)->began;
    for (scope_id id = each.within; id != none && scopes_[id].is_layout; id = scopes_[id].out.outer) {
      if (scopes_[id].out.resume != none && scopes_[id].began < at_) began = scopes_[id].began;
    }
    const char* const round = scopes_.layout_round();
    return round != nullptr && round > began && round < at_ ? round : began;
  }

  /// Walks out through the scopes that began right here. The outermost name on each way stands for the
  /// failure.
  void add(const item& each) {
    const atn_state& state = grammar_.net.states[each.place];
    if (state.is(op::terminal)) made_.literals.push_back(grammar_.net.text_of(state));
    if (is_in_layout(each) || grammar_.net.asks(state, variable_use::same_margin)) return;
    note_kind(state);
    note_closing_word(state, each.within);
    std::vector<std::pair<scope_id, text_id>> pending{{each.within, none}};
    while (!pending.empty()) {
      const auto [id, name] = pending.back();
      pending.pop_back();
      const bool is_new = seen_.emplace(id, name).second;
      if (id == none || scopes_[id].began != at_) {
        if (is_new || name == none) note_rule(id, each.place);
        if (name != none) names_.emplace(grammar_.net.tree.text(name));
        if (is_new && name == none) unnamed_exits_.push_back(id);
      } else if (is_new) {
        for (const way_back& back : scopes_.ways_back(id)) {
          const text_id outer_name = name_given_by(grammar_, back.opener);
          pending.emplace_back(back.outer, outer_name != none ? outer_name : name);
          if (pending.back().second == none) unnamed_inside_[back.outer].push_back(id);
        }
      }
    }
  }

  /// A failure with a way out that has no name stands for itself. All are found in one walk back in.
  void add_unnamed() {
    std::set<scope_id> unnamed;
    while (!unnamed_exits_.empty()) {
      const scope_id id = unnamed_exits_.back();
      unnamed_exits_.pop_back();
      if (!unnamed.insert(id).second) continue;
      const std::vector<scope_id>& inside = unnamed_inside_[id];
      unnamed_exits_.insert(unnamed_exits_.end(), inside.begin(), inside.end());
    }
    for (const item& each : failures_) {
      if (is_in_layout(each) || !unnamed.contains(each.within)) continue;
      for (std::string& name : describe_state(grammar_, grammar_.net.states[each.place]))
        names_.insert(std::move(name));
      add_repeated(each);
    }
  }

  void add_repeated(const item& each) {
    constexpr std::size_t longest_shown = 80;
    const atn_state& state = grammar_.net.states[each.place];
    if (!grammar_.net.asks(state, variable_use::again)) return;
    const variable_id variable = grammar_.net.query_of(state).variable;
    const rebinding there{s_, each.bound};
    const std::string_view text = value_held(s_, variable).text;
    if (text.empty()) return;
    names_.insert(in_quotes(shortened(text, longest_shown)));
    made_.wants_repeat = true;
    if (const binding_id found = s_.bindings.find(each.bound, variable); found != unbound)
      made_.repeated_from = std::max(made_.repeated_from, s_.bindings[found].origin, std::less{});
  }

  [[nodiscard]] bool is_in_layout(const item& each) const {
    return each.within != none && scopes_[each.within].is_layout;
  }

  void note_kind(const atn_state& state) {
    made_.wants_character = made_.wants_character || state.is(op::character);
    const atn_state& asking = state.is(op::terminal) ? grammar_.net.states[state.next] : state;
    if (!grammar_.net.asks(asking, query_kind::word)) return;
    made_.words = &grammar_.words_of(grammar_.net.query_of(asking));
    made_.wants_identifier = made_.wants_identifier || asking.wanted() == other_word;
    made_.wants_character = made_.wants_character || asking.wanted() == other_word;
  }

  /// A keyword that would end a rule, as `end` does, closes what that rule began.
  void note_closing_word(const atn_state& state, scope_id within) {
    if (!state.is(op::terminal) || within == none || !is_word_byte(grammar_.net.text_of(state).front()))
      return;
    const scope& around = scopes_[within];
    if (around.began == nullptr || around.began == at_ || around.out.opener == none) return;
    state_id after = grammar_.shape[state.end()].forward;
    if (const atn_state& next = grammar_.net.states[after]; grammar_.net.asks_layout(next))
      after = grammar_.shape[next.next].forward;
    if (grammar_.net.states[after].kind != op::stop) return;
    made_.closing_word = grammar_.net.text_of(state);
    made_.closed_began = around.began;
  }

  /// Of the rules in progress, the one that began last; and of those, the outermost.
  void note_rule(scope_id id, state_id place) {
    for (scope_id inner = none; id != none; inner = std::exchange(id, scopes_[id].out.outer)) {
      if (inner != none && scopes_[inner].out.opener != none) place = scopes_[inner].out.opener;
      if (scopes_[id].began == nullptr) {
        // A checkpoint has forgotten the call, but not the rule that it led to.
        if (made_.rule.empty()) made_.rule = grammar_.rule_name(grammar_.net.states[place].machine);
        return;
      }
      const scope& around = scopes_[id];
      const state_id opener = around.out.opener;
      if (rule_began_ != nullptr && around.began < rule_began_) return;
      if (opener == none || grammar_.net.states[opener].kind != op::call) continue;
      const text_id name = grammar_.net.machines[grammar_.net.states[opener].callee()].name;
      if (name == none || (around.began == rule_began_ && id > rule_scope_)) continue;
      made_.rule = grammar_.net.tree.text(name);
      rule_began_ = around.began;
      rule_scope_ = id;
    }
  }

  session& s_;
  const program& grammar_;
  std::vector<item> failures_;
  const failure_search& scopes_;
  const char* at_;
  expectations made_;
  std::set<std::string, std::less<>> names_;
  std::set<std::pair<scope_id, text_id>> seen_;
  std::vector<scope_id> unnamed_exits_;
  std::map<scope_id, std::vector<scope_id>> unnamed_inside_;
  const char* rule_began_ = nullptr;
  scope_id rule_scope_ = none;
};

}  // namespace

expectations describe(session& s, failure_search& search, const char* at) {
  return describer{s, search, at}.run();
}

}  // namespace augur::detail
