#include "recover/guidance.hpp"

#include "predict/predictor.hpp"
#include "predict/queries.hpp"
#include "recover/resync.hpp"

namespace augur::detail {
namespace {

/// A look at the first token only. It runs on valid input too, so it allocates nothing and soon gives up.
class first_token {
 public:
  enum class fit : std::uint8_t { no, if_empty, yes };

  first_token(session& s, const char* at)
      : s_(s), at_(at), symbol_(s.symbol(at)), keeper_(s.bindings), own_binding_(s) {}

  fit from(state_id place) {
    const atn_state& state = s_.grammar.net.states[place];
    if (!s_.grammar.next[place].first[symbol_] && !s_.grammar.next[place].empty[symbol_]) return fit::no;
    if (steps_left_ == 0) return fit::yes;
    --steps_left_;
    switch (state.kind) {
      case op::stop: return fit::if_empty;
      case op::choice: return from_choice(state);
      case op::bind:
      case op::unbind: return step_over(s_, place, at_) != nullptr ? from(state.next) : fit::yes;
      case op::call: {
        const fit inner = from(s_.grammar.net.entry_of(state));
        return inner == fit::if_empty ? from(state.next) : inner;
      }
      case op::terminal: return step_over(s_, place, at_) != nullptr ? fit::yes : fit::no;
      case op::ask: return from_query(place, state);
      default:
        return state.is(op::viable) || s_.grammar.net.always_consumes(state) ? fit::yes : from(state.next);
    }
  }

 private:
  /// All ways to the stop come there with one binding.
  fit from_choice(const atn_state& choice) {
    const binding_id before = s_.bound;
    binding_id at_stop = before;
    fit best = fit::no;
    for (const state_id target : s_.grammar.net.targets(choice)) {
      s_.bound = before;
      const fit found = from(target);
      if (found == fit::yes) return found;
      if (found == fit::if_empty) at_stop = s_.bound;
      best = std::max(best, found);
    }
    s_.bound = at_stop;
    return best;
  }

  fit from_query(state_id place, const atn_state& state) {
    const query& asked = s_.grammar.net.query_of(state);
    if (asked.is_predicate()) return from(state.next);
    if (asked.reads_state) return fit::yes;
    const char* const end = step_over(s_, place, at_);
    if (end == at_) return from(state.next);
    return end != nullptr ? fit::yes : fit::no;
  }

  session& s_;
  const char* at_;
  std::size_t symbol_;
  binding_table::keeper keeper_;
  rebinding own_binding_;
  unsigned steps_left_ = 200;
};

/// How far an alternative comes after recovering from its error; null if no `recover` of its own is open
/// there.
const char* reach_after_recovery(session& s, tokeniser& tokens, failure_search& search, const frontier& from,
                                 std::size_t& effort) {
  constexpr std::size_t tokens_compared = 64;
  const network& net = s.grammar.net;
  const progress made = search.follow(from, s.end);
  for (const item& failed : search.explain()) {
    for (scope_id id = failed.within; id != none && search[id].began != nullptr; id = search[id].out.outer) {
      const auto point = std::ranges::find(net.recoveries, search[id].out.opener, &recovery_point::opener);
      if (point == net.recoveries.end() || search[id].token != none) continue;
      resync_request asked{*point,         search[id].began,          made.reached,
                           made.failed_at, search.brackets().openers, {}};
      for (const way_back& back : search.ways_back(id))
        asked.after.push_back({back.resume, back.outer, failed.actions, back.bound});
      const rebinding there{s, asked.after.front().bound};
      const char* const resumed = find_resumption(s, tokens, search, asked, effort);
      if (resumed == nullptr) return made.reached;
      const char* const limit = tokens.next(resumed, tokens_compared);
      return std::min(limit, search.attempt({resumed, asked.after}, limit).reached);
    }
  }
  return nullptr;
}

}  // namespace

bool may_take_token(session& s, state_id place, const char* at) {
  first_token look{s, at};
  first_token::fit found = look.from(place);
  for (const frame* outer = s.hot.top; found == first_token::fit::if_empty && outer != nullptr;
       outer = outer->parent)
    found = look.from(outer->return_place);
  return found != first_token::fit::no;
}

std::uint32_t guide(session& s, tokeniser& tokens, state_id decision, const char* at, std::size_t& effort) {
  const std::span<const state_id> targets = s.grammar.net.targets(s.grammar.net.states[decision]);
  failure_search search{s, point_of(s, decision, at), s.hot.actions};
  const auto start_of = [&](std::uint32_t alternative) {
    frontier start = search.start();
    start.due.front().place = targets[alternative];
    return start;
  };
  effort += search.scope_count();

  std::vector<std::uint32_t> best;
  const char* furthest = at;
  for (std::uint32_t i = 0; i < targets.size(); ++i) {
    const char* const reached = search.attempt(start_of(i), s.end).reached;
    if (reached > furthest) best.clear();
    furthest = std::max(furthest, reached);
    if (reached == furthest && (reached > at || s.grammar.shape[targets[i]].opens_recovery))
      best.push_back(i);
  }

  std::uint32_t chosen = best.empty() ? edge::dead : best.front();
  furthest = nullptr;
  for (std::size_t i = 0; best.size() > 1 && i < best.size(); ++i) {
    const char* const reached = reach_after_recovery(s, tokens, search, start_of(best[i]), effort);
    if (!std::less{}(furthest, reached)) continue;
    furthest = reached;
    chosen = best[i];
  }
  effort += search.steps();
  return chosen;
}

}  // namespace augur::detail
