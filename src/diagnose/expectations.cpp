#include "diagnose/expectations.hpp"

#include "diagnose/openings.hpp"
#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"
#include "predict/queries.hpp"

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

/// Whether it takes a space or tab, and nothing but white space.
bool is_blank(const network& net, const atn_state& state) {
  if (state.is(op::terminal)) return net.text_of(state).find_first_not_of(" \t") == std::string_view::npos;
  if (!state.is(op::character, op::byte_set)) return false;
  const range_set& members = net.set_of(state);
  const range_set ascii = members.without({last_ascii + 1, last_code_point});
  return (members.contains(' ') || members.contains('\t'))
         && ascii.without({'\t', '\r'}).without({' ', ' '}).empty();
}

class describer {
 public:
  describer(session& s, failure_search& search, const char* at)
      : s_(s), grammar_(s.grammar), failures_(search.explain()), scopes_(search), at_(at) {}

  expectations run() && {
    // So a name is blank only if nothing else leads to it.
    for (const bool blanks : {false, true}) {
      for (const item& each : failures_) {
        if (is_blank(grammar_.net, grammar_.net.states[each.place]) == blanks) add(each, blanks);
      }
    }
    add_unnamed();
    list_names();
    choose_rule();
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
  /// The first scope on a way out that began before the error.
  struct exit_point {
    scope_id scope;
    state_id place;
    bool is_blank;
  };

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
  void add(const item& each, bool blank) {
    const atn_state& state = grammar_.net.states[each.place];
    made_.has_failed_guard = made_.has_failed_guard || grammar_.net.is_guard(state);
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
        if (is_new || name == none) exits_.push_back({id, each.place, blank});
        if (name != none)
          add_name(std::string{grammar_.net.tree.text(name)}, standing_of(id),
                   blank && !labels_.contains(name));
        if (is_new && name == none) unnamed_exits_.push_back(id);
      } else if (is_new) {
        for (const way_back& back : scopes_.ways_back(id))
          pending.emplace_back(back.outer, name_beyond(id, back, name));
      }
    }
  }

  /// What stands for a failure once it has left scope `id` by `back`.
  text_id name_beyond(scope_id id, const way_back& back, text_id inner_name) {
    note_explanation(back.opener);
    const text_id name = name_given_by(grammar_, back.opener);
    if (name != none && grammar_.net.states[back.opener].is(op::label)) labels_.insert(name);
    if (name == none && inner_name == none) unnamed_inside_[back.outer].push_back(id);
    return name != none ? name : inner_name;
  }

  void note_explanation(state_id opener) {
    if (opener == none) return;
    const atn_state& state = grammar_.net.states[opener];
    if (!state.is(op::label) || !grammar_.net.tree[state.origin].is_explanation()) return;
    if (!made_.explanation.empty() && explained_ < state.origin) return;
    made_.explanation = grammar_.net.text_of(state);
    explained_ = state.origin;
  }

  [[nodiscard]] standing standing_of(scope_id id) const {
    return id == none ? standing{} : standing{scopes_[id].ended_at == at_, scopes_[id].began, index_of(id)};
  }

  void add_name(const std::string& name, standing where, bool blank) {
    wanted_item& known = names_.try_emplace(name, wanted_item{name, where, blank}).first->second;
    known.where = std::min(known.where, where);
    known.is_blank = known.is_blank && blank;
  }

  void list_names() {
    for (const auto& [name, each] : names_) made_.names.push_back(name);
    const auto openings = few_openings(grammar_, scopes_, failures_, at_);
    if (names_.size() == 1 && openings.contains(made_.names.front())) made_.only_rule = made_.names.front();
    for (const auto& [name, each] : std::exchange(names_, {})) {
      const auto found = openings.find(name);
      for (const std::string& shown : found != openings.end() ? found->second : std::set{name})
        add_name(shown, each.where, each.is_blank);
    }
    std::vector<wanted_item> items;
    items.reserve(names_.size());
    for (auto& [name, each] : names_) items.push_back(std::move(each));
    made_.listed = choose_listed(items);
  }

  /// A failure with a way out that has no name stands for itself. All are found by walking back in, from the
  /// exits that rank first.
  void add_unnamed() {
    std::ranges::sort(unnamed_exits_, std::less{}, [&](scope_id id) { return standing_of(id); });
    std::map<scope_id, standing> unnamed;
    for (const scope_id exit : unnamed_exits_) {
      for (std::vector<scope_id> pending{exit}; !pending.empty();) {
        const scope_id id = pending.back();
        pending.pop_back();
        if (!unnamed.try_emplace(id, standing_of(exit)).second) continue;
        const std::vector<scope_id>& inside = unnamed_inside_[id];
        pending.insert(pending.end(), inside.begin(), inside.end());
      }
    }
    for (const item& each : failures_) {
      const auto found = unnamed.find(each.within);
      if (is_in_layout(each) || found == unnamed.end()) continue;
      const atn_state& state = grammar_.net.states[each.place];
      for (const std::string& name : describe_state(grammar_, state))
        add_name(name, found->second, is_blank(grammar_.net, state));
      add_repeated(each, found->second);
    }
  }

  void add_repeated(const item& each, standing where) {
    constexpr std::size_t longest_shown = 80;
    const atn_state& state = grammar_.net.states[each.place];
    if (!grammar_.net.asks(state, variable_use::again)) return;
    const variable_id variable = grammar_.net.query_of(state).variable;
    const rebinding there{s_, each.bound};
    const std::string_view text = value_held(s_, variable).text;
    if (text.empty()) return;
    add_name(in_quotes(shortened(text, longest_shown)), where, false);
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
    if (!grammar_.net.states[after_layout(grammar_, state.end())].is(op::stop)) return;
    made_.closing_word = grammar_.net.text_of(state);
    made_.closed_began = around.began;
  }

  /// One that is open comes before one that could have ended, and that before one of blanks.
  void choose_rule() {
    for (int rank = 0; rank < 3 && made_.rule.empty(); ++rank) {
      for (const exit_point& each : exits_) {
        const bool is_optional = standing_of(each.scope).is_optional;
        if (rank == (is_optional ? 1 : 0) + (is_optional && each.is_blank ? 1 : 0)
            && (rank < 2 || made_.listed.open.empty()))
          note_rule(each.scope, each.place);
      }
    }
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
  std::map<std::string, wanted_item> names_;
  std::vector<exit_point> exits_;
  std::set<text_id> labels_;
  node_id explained_ = none;  // of several, the first that is written
  std::set<std::pair<scope_id, text_id>> seen_;
  std::vector<scope_id> unnamed_exits_;
  std::map<scope_id, std::vector<scope_id>> unnamed_inside_;
  const char* rule_began_ = nullptr;
  scope_id rule_scope_ = none;
};

}  // namespace

text_id name_given_by(const program& grammar, state_id opener) {
  if (opener == none) return none;
  const atn_state& state = grammar.net.states[opener];
  if (state.is(op::label)) return grammar.net.tree[state.origin].is_explanation() ? none : state.text();
  if (!state.is(op::call)) return none;
  const machine& callee = grammar.net.machines[state.callee()];
  return callee.kind != machine_kind::alternative && !grammar.shape[callee.entry].may_be_empty ? callee.name
                                                                                               : none;
}

state_id after_layout(const program& grammar, state_id place) {
  place = grammar.shape[place].forward;
  return grammar.net.asks_layout(grammar.net.states[place])
             ? grammar.shape[grammar.net.states[place].next].forward
             : place;
}

expectations describe(session& s, failure_search& search, const char* at) {
  return describer{s, search, at}.run();
}

}  // namespace augur::detail
