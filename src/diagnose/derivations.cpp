#include "diagnose/derivations.hpp"

#include "atn/first_byte.hpp"

#include <map>
#include <tuple>

namespace augur::detail {
namespace {

/// About two seconds and a few hundred megabytes. Past it, an error gives its place and no more.
constexpr std::size_t most_steps = 30'000'000;

struct thread {
  state_id place = none;
  scope_id within = none;
  std::size_t actions = 0;

  [[nodiscard]] bool is_empty() const { return place == none; }
  [[nodiscard]] std::uint64_t hash() const { return mix(pack(place, within), actions << 20U); }
  friend bool operator==(const thread&, const thread&) = default;
};

class search {
 public:
  search(session& s, std::size_t actions_run) : s_(s), grammar_(s.grammar), actions_run_(actions_run) {}

  failures run(const replay_point& from, const char* parser_failure) && {
    const thread first{from.place, open_scopes(from.open), from.actions};
    // Only a predicate behind an action can fail the parser while a derivation goes on. Then the error is
    // there.
    for (const char* limit : {s_.end, parser_failure}) {
      found_.at = parser_failure;
      failed_.clear();
      limit_ = limit;
      is_complete_ = false;
      agenda_ = {{from.at, {first}}};
      while (!agenda_.empty() && steps_ < most_steps && !s_.spent.is_exceeded()) {
        auto due = agenda_.extract(agenda_.begin());
        if (due.key() <= limit_) run_position(due.key(), std::move(due.mapped()));
      }
      if (!is_complete_) break;
    }
    if (!agenda_.empty()) return {std::max(found_.at, s_.reach), {}, {}};
    is_explaining_ = true;
    run_position(found_.at, std::move(failed_));
    return std::move(found_);
  }

 private:
  scope_id open_scopes(const std::vector<activation>& open) {
    scope_id outer = none;
    for (const activation& each : open) {
      const state_id label_end = each.resume == none ? grammar_.net.states[each.opener].extra : none;
      const state_id resume = each.resume == none ? grammar_.net.states[label_end].next : each.resume;
      found_.scopes.push_back(
          {.began = each.began, .label_end = label_end, .ways_back = {{each.opener, resume, outer}}});
      outer = static_cast<scope_id>(found_.scopes.size() - 1);
    }
    return outer;
  }

  void run_position(const char* at, std::vector<thread> due) {
    at_ = s_.parsed = at;
    due_ = std::move(due);
    seen_.clear();
    opened_here_.clear();
    while (!due_.empty() && steps_++ < 2 * most_steps) {
      const thread next = due_.back();
      due_.pop_back();
      if (seen_.find(next.hash(), [&](const thread& other) { return other == next; }) != nullptr) continue;
      seen_.insert(next);
      step(next);
    }
  }

  void go(thread from, state_id place) {
    from.place = place;
    due_.push_back(from);
  }

  void go(thread from, state_id place, const char* at) {
    if (at == at_) return go(from, place);
    from.place = place;
    if (!is_explaining_) agenda_[at].push_back(from);
  }

  void fail(const thread& failed) {
    // Where a token ends, what could have made it longer is no news.
    const char* const token_end = failed.within == none ? nullptr : found_.scopes[failed.within].token_end;
    if (at_ < found_.at || (token_end != nullptr && at_ <= token_end)) return;
    if (is_explaining_) return found_.all.push_back({failed.place, failed.within});
    if (std::exchange(found_.at, at_) != at_) failed_.clear();
    failed_.push_back(failed);
  }

  void step(const thread& each) {
    const atn_state& state = grammar_.net.states[each.place];
    const next_symbols& next = grammar_.next[each.place];
    // What cannot take the next byte fails here. Why it does is worked out only if nothing gets further.
    if (!is_explaining_ && !next.first[s_.symbol(at_)] && !next.empty[s_.symbol(at_)]) return fail(each);
    switch (state.kind) {
      case op::viable: is_complete_ = true; return;
      case op::action:
        return go({none, each.within, std::min(each.actions + 1, actions_run_ + 1)}, state.next);
      case op::label:
        return enter(each, state.next, {each.place, grammar_.net.states[state.extra].next, each.within},
                     state.extra);
      case op::end_label:
        return found_.scopes[each.within].label_end == each.place ? leave(each) : go(each, state.next);
      case op::call: return enter(each, state.extra, {each.place, state.next, each.within}, none);
      case op::stop: return leave(each);
      case op::choice: return choose(each, state);
      case op::ask: return ask(each, state);
      default: return consume(each, state);
    }
  }

  void choose(const thread& each, const atn_state& state) {
    // A long string or comment is crossed at once. Whatever else could happen on the way fails sooner.
    if (state.is_star && found_.scopes[each.within].token != none && !is_explaining_) {
      const auto [known, is_new] = runs_.try_emplace(each.place);
      if (is_new) known->second = run_of(each.place);
      if (const char* const end = known->second.skip(known->second, at_, limit_); end != at_)
        return go(each, each.place, end);
    }
    for (const state_id target : grammar_.whole.targets(state)) go(each, target);
  }

  [[nodiscard]] byte_run run_of(state_id head) const {
    const auto [members, takes_wide] = plain_bytes_of(grammar_, head, scan_mode::inner);
    return make_byte_run(members, takes_wide, grammar_.paths.vector_scans);
  }

  void consume(const thread& each, const atn_state& state) {
    s_.actions = each.actions;
    const char* const end = step_over(s_, each.place, at_);
    if (end == nullptr) return fail(each);
    go(each, state.kind == op::terminal ? state.extra : state.next, end);
  }

  void ask(const thread& each, const atn_state& state) {
    const query& asked = grammar_.net.queries[grammar_.query_at(state)];
    if (each.actions > actions_run_ && (is_predicate(asked) || asked.reads_state)) {
      if (is_predicate(asked)) go(each, state.next);
      return;
    }
    const bool is_token = asked.kind == query_kind::token;
    if (!is_token && !(is_explaining_ && asked.kind == query_kind::lookahead && state.extra == 1))
      return consume(each, state);

    s_.reach = at_;
    const char* const end = step_over(s_, each.place, at_);
    if (end != nullptr) go(each, state.next, end);
    if (end == nullptr && !is_token) fail(each);
    // An answer from the memo does not say how far its scan looked.
    if (end == nullptr || (is_token && (s_.reach > end || !s_.memo.is_empty()))) {
      const scope_id inner =
          open(each, grammar_.net.machines[asked.machine].entry, {each.place, none, each.within}, none);
      scope& made = found_.scopes[inner];
      if (made.token == none) made.token = inner;
      if (end != nullptr && (made.token_end == nullptr || end > made.token_end)) made.token_end = end;
      made.is_layout = made.is_layout || grammar_.is_layout(asked);
    }
  }

  scope_id open(const thread& each, state_id entry, scope::way_back back, state_id label_end) {
    const scope& outer = found_.scopes[each.within];
    const auto key = std::tuple{entry, label_end, outer.token, outer.token_end, each.actions};
    const auto [known, is_new] = opened_here_.try_emplace(key, static_cast<scope_id>(found_.scopes.size()));
    if (is_new) {
      found_.scopes.push_back({at_, label_end, outer.token, outer.token_end, outer.is_layout});
      go({none, known->second, each.actions}, entry);
    }
    found_.scopes[known->second].ways_back.push_back(back);
    steps_ += 8;
    return known->second;
  }

  void enter(const thread& each, state_id entry, scope::way_back back, state_id label_end) {
    const scope_id inner = open(each, entry, back, label_end);
    for (const std::size_t actions : found_.scopes[inner].ended_empty)
      go({none, back.outer, actions}, back.resume);
  }

  void leave(const thread& each) {
    scope& ended = found_.scopes[each.within];
    if (ended.began == at_) ended.ended_empty.push_back(each.actions);
    for (const scope::way_back& back : ended.ways_back) {
      if (back.resume != none) go({none, back.outer, each.actions}, back.resume);
    }
  }

  session& s_;
  const program& grammar_;
  std::size_t actions_run_;
  failures found_;
  std::vector<thread> failed_;
  std::map<const char*, std::vector<thread>> agenda_;
  std::unordered_map<state_id, byte_run> runs_;
  const char* limit_ = nullptr;
  std::size_t steps_ = 0;
  bool is_complete_ = false;
  bool is_explaining_ = false;

  // For the current position.
  const char* at_ = nullptr;
  std::vector<thread> due_;
  open_table<thread> seen_;
  std::map<std::tuple<state_id, state_id, scope_id, const char*, std::size_t>, scope_id> opened_here_;
};

}  // namespace

failures find_failures(session& s, const replay_point& from, const char* parser_failure,
                       std::size_t actions_run) {
  return search{s, actions_run}.run(from, parser_failure);
}

}  // namespace augur::detail
