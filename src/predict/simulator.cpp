#include "predict/simulator.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>

namespace augur::detail {
namespace {

/// About what a miss costs that adds this. Where stacks fork, dominance compares their nodes in pairs.
std::uint64_t toll_for(stack_store::tangle added) {
  return std::uint64_t{added.branches} * (1 + std::uint64_t{96} * added.forks);
}

/// What dominance costs that may leave no trace in the result. It goes down all of a run of frames that can
/// return at once. And where each level of a recursion multiplies the stacks, it may multiply its work too.
std::uint64_t toll_for_recursion(const stack_store& stacks, stack_id set) {
  constexpr std::uint32_t few_turns = 64;
  constexpr std::uint32_t stacks_per_level = 64;
  constexpr std::uint32_t few_levels = 3;
  const stack_store::node& top = stacks[set];
  const std::uint32_t levels =
      top.stacks > stacks_per_level * (top.depth + 1) ? stacks.recursion_levels(set) : 0;
  const std::uint64_t for_run = top.turns > few_turns ? std::uint64_t{16} * top.turns : 0;
  return for_run + (levels > few_levels ? std::uint64_t{1024} << 2 * std::min(levels - few_levels, 7U) : 0);
}

/// Deeper stacks would fill the default cache by themselves. Those that must note actions are several times
/// as large.
std::size_t deepest_stack(const program& grammar) { return grammar.shape.has_predicates ? 16'384 : 65'536; }

/// Where stacks grow and cannot be cut, each step is a new state. Decisions may well do better than a skim
/// then.
constexpr std::size_t deepest_skimmed = 128;

/// The mark of a lazy loop's round, which is its alternative 0 and yet comes last.
constexpr std::uint32_t lazy_round = 2 * edge::dead;

std::uint32_t alternative_of(std::uint32_t mark) { return mark == lazy_round ? 0 : mark; }

/// Stacks this deep are cut even at a place where it seldom pays.
constexpr std::uint32_t always_cut_depth = 16;

}  // namespace

void simulator::prepare(generation& dfa, const knowledge& known) {
  dfa_ = &dfa;
  sets_.clear();
  places_visited_ = 0;
  configurations_.assign(known.configurations.begin(), known.configurations.end());
  answers_.assign(known.answers.begin(), known.answers.end());
  symbol_class_ = known.symbol_class;
  mode_ = known.mode;
  is_skim_ = known.is_skim;
}

/// The stack with which a route comes to the alternative `last`.
stack_id simulator::frames_on(const route_set& routes, hop_id last, std::uint32_t mark) {
  if (last == none) return dfa_->stacks.marked(mark);
  const hop& taken = routes.hops[last];
  const stack_id below = frames_on(routes, taken.outer, mark);
  const state_id back = taken.seed != none ? grammar_.return_place(grammar_.net.states[taken.seed]) : none;
  return back != none ? dfa_->stacks.push(frame_at(back), below) : below;
}

edge simulator::start(generation& dfa, start_id number) {
  prepare(dfa, {.configurations = {},
                .mode = grammar_.mode_at(number),
                .is_skim = grammar_.skimmed_at(number) != none});
  const auto add = [&](state_id place, std::uint32_t mark) {
    configurations_.push_back({grammar_.shape[place].forward, dfa.stacks.marked(mark), 0, 0});
  };
  if (mode_ == scan_mode::inner) {
    add(grammar_.net.entry_of(grammar_.net.queries[grammar_.query_of(number)].machine), 0);
  } else if (is_skim_) {
    add(grammar_.net.entry_of(grammar_.skimmed_at(number)), 0);
  } else if (grammar_.is_route_start(number)) {
    const route_set& routes = grammar_.routes_at(number);
    for (std::uint32_t i = 0; i < routes.ends.size(); ++i) {
      const state_id entry = routes.hops[routes.ends[i]].entry;
      configurations_.push_back({grammar_.shape[entry].forward, frames_on(routes, routes.ends[i], i), 0, 0});
    }
  } else {
    const atn_state& decision = grammar_.net.states[grammar_.decision_at(number)];
    for (std::uint32_t i = 0; i < decision.target_count(); ++i)
      add(grammar_.net.targets(decision)[i], i == 0 && decision.is_lazy() ? lazy_round : i);
  }
  return rest(0);
}

edge simulator::step(generation& dfa, const dfa_state& from, std::uint64_t key, const dfa_state* bottom) {
  if (from.by_word.empty()) {
    prepare(dfa, from.known);
  } else {
    // In a choice among thousands of words, closure need not see those that want another.
    knowledge known = from.known;
    known.configurations = {};
    prepare(dfa, known);
    const auto wanted = [&](const configuration& each) { return word_wanted(grammar_, each, from.asked()); };
    for (const std::uint64_t word : {std::uint64_t{other_word}, key}) {
      const auto found = std::ranges::equal_range(from.by_word, word, {}, wanted);
      configurations_.insert(configurations_.end(), found.begin(), found.end());
    }
  }
  const edge next = follow(from, key, bottom);
  sources_of_step_.clear();
  for (const dfa_state* const each : {&from, bottom}) {
    for (const configuration& known : each != nullptr && from.by_word.empty()
                                          ? each->known.configurations
                                          : std::span<const configuration>{})
      sources_of_step_.push_back(known.stacks);
  }
  return with_toll(next, mix(from.digest, bottom != nullptr ? bottom->digest : key));
}

edge simulator::follow(const dfa_state& from, std::uint64_t key, const dfa_state* bottom) {
  const auto low_key = static_cast<std::uint32_t>(key);
  switch (from.needs) {
    case need::byte:
    case need::spaced_byte: symbol_class_ = low_key; return resolve();
    case need::real_frame:
      for (configuration& each : configurations_)
        each.stacks = dfa_->stacks.put_under(each.stacks, frame_id{low_key});
      return resolve();
    case need::pop: return pop(*bottom);
    case need::wake: return wake(low_key, static_cast<std::uint32_t>(key >> 32U));
    case need::bind: return bind(from.asked());
    case need::unbind: return unbind();
    default: answers_.push_back({{from.asked(), from.distance}, low_key}); return resolve();
  }
}

edge simulator::with_toll(edge next, std::uint64_t digest) {
  constexpr std::size_t many_places = 2048;
  // Each step on such a stack is a new state, and one scan may make more than the cache holds.
  constexpr std::uint32_t deep = 2048;
  constexpr std::size_t for_deep_stack = 400;

  for (const configuration& each : configurations_) sets_.push_back(each.stacks);
  std::uint64_t for_recursion = 0;
  std::size_t for_places = places_visited_ >= many_places ? places_visited_ : 0;
  for (const stack_id set : sets_) {
    for_recursion = std::max(for_recursion, toll_for_recursion(dfa_->stacks, set));
    if (dfa_->stacks[set].depth > deep) for_places = std::max(for_places, for_deep_stack);
  }
  const std::uint64_t for_tangle =
      toll_for(dfa_->stacks.tangle_added(sets_, sources_of_step_)) + for_recursion;
  const edge_toll toll{
      .for_tangle = static_cast<std::uint32_t>(std::min<std::uint64_t>(for_tangle, 1U << 30U)),
      .for_places = static_cast<std::uint32_t>(for_places)};
  return toll == edge_toll{} ? next : edge::to(dfa_->add_toll(toll, digest, next), 0);
}

void simulator::move_on(configuration& consumed) {
  if (consumed.token_state != 0) {
    consumed.token_state = closure_.next_token_state(consumed);
    consumed.place = grammar_.net.aged(consumed.place);
  } else {
    const state_id next = grammar_.shape[grammar_.net.states[consumed.place].next].forward;
    consumed.place = grammar_.shape[grammar_.net.aged(next)].forward;
  }
  consumed.stacks = dfa_->stacks.aged(consumed.stacks);
}

edge simulator::pop(const dfa_state& bottom) {
  const std::span<const configuration> pushed = bottom.known.configurations;
  for (configuration& each : configurations_)
    each.stacks = dfa_->stacks.graft(each.stacks, pushed.front().stacks);
  configurations_.insert(configurations_.end(), pushed.begin() + 1, pushed.end());
  return resolve();
}

edge simulator::wake(std::uint32_t sleeper, std::uint32_t joined) {
  for (configuration& each : configurations_) {
    if (each.sleeper == sleeper) {
      each.sleeper = joined & sleeper_mask;
    } else if (each.sleeper > sleeper) {
      --each.sleeper;
    }
  }
  return rest(0);
}

/// All subparsers that wait for a binding wait for this one.
edge simulator::bind(query_id binder) {
  const bool replaces = grammar_.net.queries[binder].use == variable_use::count_down;
  for (configuration& each : configurations_) {
    if (is_binding(each)) {
      each.place = grammar_.shape[grammar_.net.states[each.place].next].forward;
    } else if (!replaces && !is_viable(each)) {
      ++each.distance;
    }
  }
  if (replaces) age_answers(-1);
  age_answers(1);
  return resolve();
}

edge simulator::unbind() {
  for (configuration& each : configurations_) {
    if (!is_viable(each)) --each.distance;
  }
  age_answers(-1);
  return resolve();
}

/// The scan remembers the end of the last answer that stood for text, so that stays, though its binding ends.
void simulator::age_answers(int change) {
  for (known_answer& each : answers_) {
    if (grammar_.net.queries[each.asked.id].reads_variables && each.asked.distance != none)
      each.asked.distance += static_cast<std::uint32_t>(change);
  }
  bool is_last = true;
  for (auto each = answers_.end(); each != answers_.begin();) {
    --each;
    const bool is_needed = grammar_.consumes(each->asked.id, each->answer) && std::exchange(is_last, false);
    if (each->asked.distance == none && !is_needed) each = answers_.erase(each);
  }
}

/// Runs closure, and finds what else must be known of this position.
edge simulator::resolve() {
  stack_store& stacks = dfa_->stacks;
  closure_.run(known(), stacks, waiting_);
  places_visited_ = closure_.places_visited();

  configurations_.assign(waiting_.begin(), waiting_.end());

  normalise(configurations_, stacks);

  const auto is_parked = [&](const configuration& each) { return each.place == grammar_.net.parked; };
  const bool is_cut = !configurations_.empty() && stacks[configurations_.front().stacks].lowest == cut_mark;
  const bool ends_match = seeks_ends() && !is_cut && std::erase_if(configurations_, is_parked) > 0;
  const std::uintptr_t how = ends_match ? edge::ends_match : 0;

  if (const std::uint32_t found = verdict(); found != none) return edge::ending(found, how);
  const auto is_outside = [](const configuration& each) { return each.distance != 0; };
  if (ranges::any_of(configurations_, is_outside)
      && ranges::all_of(configurations_,
                        [&](const configuration& each) { return is_outside(each) || is_viable(each); }))
    return edge::to(dfa_->intern(known(), {need::unbind}), how);
  if (const posed_query asked = open_query(); asked.id != none) {
    const bool is_word = grammar_.net.queries[asked.id].kind == query_kind::word;
    return edge::to(
        dfa_->intern(known(), {is_word ? need::word : need::answer, asked.id, none, asked.distance}), how);
  }
  if (ranges::any_of(configurations_, [&](const configuration& each) {
        return is_parked(each) && stacks[each.stacks].count > 0;
      })) {
    return edge::ending(edge::needs_real_frames);
  }
  if (ranges::any_of(configurations_, [&](const configuration& each) {
        return is_parked(each) || (is_cut && is_viable(each));
      })) {
    return edge::to(dfa_->intern(known(), {is_cut ? need::pop : need::real_frame}), how);
  }
  const bool waits_for_binding =
      ranges::any_of(configurations_, [this](const configuration& each) { return is_binding(each); });
  return waits_for_binding ? await_binding(how) : advance(how);
}

/// The chain can grow only at its end, and by one binding for all. A counter is replaced under all who see
/// it.
edge simulator::await_binding(std::uintptr_t how) {
  const auto binder_of = [this](const configuration& each) {
    return grammar_.query_at(grammar_.net.states[each.place]);
  };
  const query_id binder = binder_of(
      *ranges::find_if(configurations_, [this](const configuration& each) { return is_binding(each); }));
  const bool replaces = grammar_.net.queries[binder].use == variable_use::count_down;
  const bool is_agreed = ranges::all_of(configurations_, [&](const configuration& each) {
    if (is_binding(each)) return each.distance == 0 && binder_of(each) == binder;
    return !replaces || each.distance != 0 || is_viable(each);
  });
  return is_agreed ? edge::to(dfa_->intern(known(), {need::bind, binder}), how)
                   : edge::ending(edge::too_deep);
}

/// The alternative that has won, `edge::dead`, `edge::too_deep`, or `none` if the scan must go on.
std::uint32_t simulator::verdict() const {
  std::uint32_t lowest = none;
  std::uint32_t highest = 0;
  std::uint32_t viable = none;
  for (const configuration& each : configurations_) {
    const stack_store::node& set = dfa_->stacks[each.stacks];
    if (set.depth > std::min(grammar_.limits.max_depth, is_skim_ ? deepest_skimmed : deepest_stack(grammar_))
        || each.distance >= furthest_distance)
      return edge::too_deep;
    lowest = std::min(lowest, set.lowest);
    highest = std::max(highest, set.highest);
    if (is_viable(each)) viable = set.lowest;
  }
  if (lowest == none) return edge::dead;
  if (seeks_ends() || lowest == cut_mark) return none;
  return lowest == highest || lowest == viable ? alternative_of(lowest) : none;
}

/// A word settles many subparsers at once, so it goes first. Then earlier alternatives do.
posed_query simulator::open_query() const {
  posed_query best;
  std::uint32_t best_mark = none;
  for (const configuration& each : configurations_) {
    const posed_query asked = each.sleeper == 0 ? closure_.open_query_for(each) : posed_query{};
    if (asked.id == none) continue;
    if (grammar_.net.queries[asked.id].kind == query_kind::word) return asked;
    if (dfa_->stacks[each.stacks].lowest < best_mark) {
      best = asked;
      best_mark = dfa_->stacks[each.stacks].lowest;
    }
  }
  return best;
}

posed_query simulator::last_jump() const {
  posed_query last;
  for (const known_answer each : answers_) {
    if (grammar_.consumes(each.asked.id, each.answer)) last = each.asked;
  }
  return last;
}

sleep_source simulator::source_of(const configuration& waiting) const {
  if (waiting.sleeper != 0) return {sleep_source::kind::sleeper, waiting.sleeper};
  const auto [asked, distance] = closure_.query_for(waiting);
  return {asked == none ? sleep_source::kind::next_byte : sleep_source::kind::query, index_of(asked),
          distance};
}

/// Moves each waiting subparser over what it consumes.
edge simulator::advance(std::uintptr_t how) {
  sources_.clear();
  for (configuration& each : configurations_) {
    if (is_viable(each)) continue;
    const sleep_source source = source_of(each);
    const auto index = static_cast<std::uint32_t>(ranges::find(sources_, source) - sources_.begin());
    if (index == sources_.size()) sources_.push_back(source);
    if (each.sleeper == 0) move_on(each);
    each.sleeper = (index + 1) & sleeper_mask;
  }

  const posed_query jump = last_jump();
  const bool takes_byte = sources_.front().what == sleep_source::kind::next_byte;
  if (sources_.size() == 1
      && (takes_byte
          || sources_.front() == sleep_source{sleep_source::kind::query, index_of(jump.id), jump.distance})) {
    for (configuration& each : configurations_) each.sleeper = 0;
    return rest(how | (takes_byte ? edge::takes_byte : edge::jumps));
  }
  const edge next = rest(0);
  return next.has(edge::is_final) ? edge{next.bits | how} : edge::to(dfa_->add_sleep(sources_, next), how);
}

/// The edge to a position of which nothing is known yet.
edge simulator::rest(std::uintptr_t how) {
  answers_.clear();
  symbol_class_ = none;
  step_over_layout();
  normalise(configurations_, dfa_->stacks);
  if (const std::uint32_t found = verdict(); found != none) return edge::ending(found, how);
  const stack_id junction = cut_point();
  return junction == no_stacks ? edge::to(resting_state(), how) : push(junction, how);
}

/// Where all wait on one layout, the next state can skip it by itself. Only twins care whether it is empty.
void simulator::step_over_layout() {
  const auto layout_at = [&](const configuration& each) {
    const atn_state& state = grammar_.net.states[each.place];
    const bool is_plain = each.sleeper == 0 && state.twin_of == none && !dfa_->stacks[each.stacks].has_twins;
    return pose(grammar_, is_plain && grammar_.net.asks_layout(state) ? grammar_.query_at(state) : none,
                each);
  };
  layout_ = configurations_.empty() ? posed_query{} : layout_at(configurations_.front());
  if (!ranges::all_of(configurations_, [&](const configuration& each) { return layout_at(each) == layout_; }))
    layout_ = {};
  if (layout_.id == none) return;
  for (configuration& each : configurations_) move_on(each);
}

const dfa_state* simulator::resting_state() {
  if (layout_.id != none)
    return dfa_->intern(known(), {need::spaced_byte, layout_.id, none, layout_.distance});
  const bool all_wait = ranges::all_of(
      configurations_, [&](const configuration& each) { return each.sleeper != 0 || is_viable(each); });
  return dfa_->intern(known(), {all_wait ? need::wake : need::byte});
}

/// A push and its pop cost time, so stacks are cut only where recursion may follow.
stack_id simulator::cut_point() {
  if (!grammar_.paths.share_calls) return no_stacks;
  stack_store& stacks = dfa_->stacks;
  stack_id junction = none;
  bool pays = false;
  for (const configuration& each : configurations_) {
    if (each.sleeper != 0) return no_stacks;
    if (is_viable(each)) continue;
    junction = junction == none ? each.stacks : stacks.common_junction(junction, each.stacks);
    const atn_state& state = grammar_.net.states[each.place];
    const bool is_at_layout = grammar_.net.asks_layout(state);
    const state_shape& rest = grammar_.shape[each.place];
    pays = pays || (!is_at_layout && rest.may_recurse) || stacks[each.stacks].depth > always_cut_depth;
  }
  return pays && stacks[junction].count > 0 ? junction : no_stacks;
}

/// A subparser that is already viable has nothing left to do, so it is pushed too.
edge simulator::push(stack_id junction, std::uintptr_t how) {
  sets_.push_back(junction);
  waiting_.assign({{grammar_.net.parked, junction, 0, 0}});
  std::uint32_t fallback = none;
  if (const auto viable = ranges::find(configurations_, grammar_.net.viable, &configuration::place);
      viable != configurations_.end()) {
    fallback = alternative_of(dfa_->stacks[viable->stacks].lowest);
    waiting_.push_back(*viable);
    configurations_.erase(viable);
  }
  const dfa_state* const bottom =
      dfa_->intern({.configurations = waiting_, .mode = mode_, .is_skim = is_skim_},
                   {.what = need::bottom, .fallback = fallback});
  for (configuration& each : configurations_) each.stacks = dfa_->stacks.cut(each.stacks, junction);
  return edge::to(dfa_->add_push(bottom, edge::to(resting_state(), 0)), how);
}

}  // namespace augur::detail
