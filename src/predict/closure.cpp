#include "predict/closure.hpp"

namespace augur::detail {
namespace {

bool is_stateful_scanner(const query& asked) {
  return asked.kind == query_kind::scanner && asked.reads_state;
}

}  // namespace

closure::closure(const program& grammar) : grammar_(grammar), visits_(2 * grammar.net.states.size()) {}

void closure::run(const knowledge& known, stack_store& stacks, std::vector<configuration>& waiting) {
  known_ = known;
  symbol_ = &grammar_.classes_in(known.mode, known.is_skim)[known.symbol_class];
  stacks_ = &stacks;
  waiting_ = &waiting;
  waiting.clear();
  due_.clear();
  places_visited_ = 0;
  for (const configuration& each : known.configurations) (each.sleeper != 0 ? waiting : due_).push_back(each);
  for (distance_ = 0; !due_.empty(); ++distance_) run_at_distance();
}

void closure::run_at_distance() {
  inexact_ = {};
  for (; !touched_.empty(); touched_.pop_back()) visits_[touched_.back()] = {};
  while (!agenda_.empty()) agenda_.pop();  // left by an exception

  for (const configuration& each : due_) {
    if (each.distance != distance_) continue;
    if (each.token_state != 0) {
      step_token(each);
    } else {
      arrive(each.place, each.has_acted, each.stacks);
    }
  }
  std::erase_if(due_, [this](const configuration& each) { return each.distance == distance_; });
  while (!agenda_.empty()) {
    const std::uint32_t next = agenda_.top();
    agenda_.pop();
    expand(grammar_.shape.by_rank[next / 2], next % 2 == 1, std::exchange(visits_[next].fresh, no_stacks));
  }
  park_remainders(false);
  park_remainders(true);
  places_visited_ += touched_.size();
}

posed_query closure::query_for(const configuration& waiting) const {
  const atn_state& state = grammar_.net.states[waiting.place];
  if (waiting.token_state != 0) {
    const bool is_wide =
        symbol_->example > last_ascii && symbol_->example != end_symbol && token_at(waiting).reads_characters;
    return {is_wide ? grammar_.net.character_query : none};
  }
  if (state.is(op::choice)) return {grammar_.choices_of_words.at(waiting.place)->asked};
  return pose(grammar_, query_for(state, waiting.has_acted), waiting);
}

std::uint32_t closure::next_token_state(const configuration& waiting) const {
  const token_automaton& token = token_at(waiting);
  const posed_query character = query_for(waiting);
  if (character.id == none) return token.next(waiting.token_state, known_.symbol_class);
  const std::uint32_t answer = answer_to(character);
  return answer == none
             ? answer
             : token.next(waiting.token_state, grammar_.symbols.in(scan_mode::inner).size() + answer);
}

const token_automaton& closure::token_at(const configuration& inside) const {
  return *grammar_.tokens.of(grammar_.net.states[inside.place].asked());
}

/// A token may have matched, and go on with a symbol that could also come after it, as `1` does with `.`.
/// Then it must be asked whether it comes to a longer match. Else this is `none`.
posed_query closure::longer_match(const configuration& inside) const {
  const token_automaton& token = token_at(inside);
  const atn_state& state = grammar_.net.states[inside.place];
  const std::uint32_t next = next_token_state(inside);
  const bool is_in_doubt =
      next != none && next != token_automaton::dead && token.rows[inside.token_state].accepts
      && !token.rows[next].accepts
      && intersect(grammar_.next.select(state.next, state.machine, known_.mode), symbol_->members);
  return is_in_doubt ? posed_query{grammar_.query_at(state), inside.token_state} : posed_query{};
}

posed_query closure::open_query_for(const configuration& waiting) const {
  const auto is_open = [this](posed_query asked) { return asked.id != none && answer_to(asked) == none; };
  if (const posed_query asked = query_for(waiting); is_open(asked)) return asked;
  const posed_query longer = waiting.token_state != 0 ? longer_match(waiting) : posed_query{};
  return is_open(longer) ? longer : posed_query{};
}

void closure::step_token(const configuration& inside) {
  const posed_query longer = longer_match(inside);
  if (next_token_state(inside) != token_automaton::dead
      && (longer.id == none || answer_to(longer) != no_match)) {
    waiting_->push_back(inside);
  } else if (token_at(inside).rows[inside.token_state].accepts) {
    arrive(grammar_.net.states[inside.place].next, inside.has_acted, inside.stacks);
  }
}

query_id closure::query_for(const atn_state& state, bool has_acted) const {
  const query_id character = symbol_->example > last_ascii ? grammar_.net.character_query : none;
  if (state.kind != op::ask) return state.kind == op::character ? character : none;
  const query& asked = grammar_.net.query_of(state);
  if (has_acted && is_stateful_scanner(asked)) return asked.first_is_bytes ? none : character;
  return grammar_.filters.goes_by_word(state.asked()) ? grammar_.same_query[asked.subject]
                                                      : grammar_.query_at(state);
}

std::uint32_t closure::answer_to(posed_query asked) const {
  const std::uint8_t settled = grammar_.next.settled(asked.id)[symbol_->example];
  const bool is_inside_token = known_.is_skim && grammar_.tokens.of(asked.id) != nullptr;
  if (settled != unsettled && !is_inside_token) return settled;
  for (const known_answer each : known_.answers) {
    if (each.asked == asked) return each.answer;
  }
  return none;
}

void closure::arrive(state_id place, bool has_acted, stack_id set) {
  descend(place, has_acted, set);
  if (grammar_.shape[place].returns_at_once(has_acted))
    return_from(grammar_.net.states[place].machine, has_acted, set);
}

void closure::return_from(machine_id machine, bool has_acted, stack_id set) {
  if (!intersect(grammar_.next.follow(machine, known_.mode), symbol_->members)) return;
  park(machine, has_acted, set);
  const frame_kinds& frames = stacks_->frames();
  const stack_id tops = stacks_->with_returns(set, has_acted);
  // In a token or lookahead, a dominating subparser drops an action's frame only by visiting it. If that
  // visit is the one that led here, it is not repeated, and the dominated stack would be lost.
  const bool may_prune = known_.mode != scan_mode::inner || !grammar_.shape.has_predicates;
  for (std::uint32_t i = 0; i < (*stacks_)[tops].count; ++i) {
    const auto [frame, below] = stacks_->branch_of(tops, i);
    if (frames.is_place(frame)) {
      const state_id place = frames.place_of(frame);
      if (intersect(grammar_.next[place].first | grammar_.next[place].empty, symbol_->members))
        descend(place, has_acted, may_prune ? stacks_->prune(below) : below);
      if (frames.returns_at_once(frame, has_acted))
        park(grammar_.net.states[place].machine, has_acted, below);
    } else {
      inexact_returns& noted = inexact_[has_acted ? 1 : 0];
      stack_id& alike = frames.is_summary(frame) ? noted.summaries : noted.remainders;
      alike = stacks_->unite(alike, stacks_->push(frame, below));
      if (frames.is_summary(frame)) park(frames.summarised(frame), has_acted, below);
    }
  }
}

/// A return into a remainder costs a walk over the real frames. It can be dropped if a subparser that
/// dominates it has just returned into the whole run, as happens when that one has only now met its first
/// action.
void closure::park_remainders(bool has_acted) {
  const auto [summaries, remainders] = inexact_[has_acted ? 1 : 0];
  if (const stack_id left = stacks_->prune(remainders, summaries); left != no_stacks)
    wait(grammar_.net.parked, has_acted, left);
}

/// Parks the empty stack of `set`, if it has one and the byte can follow `machine`.
void closure::park(machine_id machine, bool has_acted, stack_id set) {
  const std::uint32_t mark = (*stacks_)[set].mark;
  if (mark != none && intersect(grammar_.next.follow(machine, known_.mode), symbol_->members)) {
    wait(grammar_.net.parked, has_acted, stacks_->marked(mark));
  }
}

void closure::descend(state_id place, bool has_acted, stack_id set) {
  place = grammar_.shape[place].forward;
  const next_symbols& next = grammar_.next[place];
  if (grammar_.net.states[place].kind == op::stop || !intersect(next.first | next.empty, symbol_->members))
    return;
  const std::uint32_t index = 2 * grammar_.shape[place].rank + (has_acted ? 1 : 0);
  visit& visited = visits_[index];
  if (visited.seen == no_stacks) touched_.push_back(index);
  const stack_id all = stacks_->unite(visited.seen, set);
  if (std::exchange(visited.seen, all) == all) return;
  if (visited.fresh == no_stacks) agenda_.push(index);
  visited.fresh = stacks_->unite(visited.fresh, set);
}

void closure::expand(state_id place, bool has_acted, stack_id set) {
  if (set == no_stacks) return;
  const atn_state& state = grammar_.net.states[place];
  switch (state.kind) {
    case op::choice: return expand_choice(place, has_acted, set);
    case op::call: {
      const state_id back = grammar_.return_place(state);
      const state_id entry = grammar_.net.entry_of(state);
      descend(entry, has_acted, back == none ? set : stacks_->push(frame_at(back), set));
      if (grammar_.shape[entry].returns_at_once(has_acted)) descend(state.next, has_acted, set);
      return;
    }
    case op::action:
      if (has_acted) return descend(state.next, true, set);
      return arrive(state.next, known_.mode != scan_mode::inner, set);
    case op::end_of_input: return arrive(state.next, has_acted, set);  // FIRST has seen to the test
    case op::bind: return wait(place, has_acted, set);
    case op::unbind:
      if (distance_ >= furthest_distance) return wait(place, has_acted, set);
      return due_.push_back(
          {grammar_.shape[state.next].forward, set, 0, has_acted ? 1U : 0U, (distance_ + 1) & distance_mask});
    case op::viable: return wait(place, false, stacks_->marked((*stacks_)[set].lowest));
    default:
      if (known_.is_skim && state.is(op::ask) && grammar_.tokens.of(state.asked()) != nullptr)
        return step_token(
            {place, set, 0, has_acted ? 1U : 0U, distance_ & distance_mask, token_automaton::start});
      if (has_acted && state.kind == op::ask && is_stateful_scanner(grammar_.net.query_of(state)))
        return presume_scanner(place, set);
      return query_for(state, has_acted) == none ? wait(place, has_acted, set)
                                                 : expand_query(place, has_acted, set);
  }
}

void closure::expand_choice(state_id place, bool has_acted, stack_id set) {
  const word_choice* const words = grammar_.choices_of_words.at(place);
  if (words != nullptr && intersect(words->first, symbol_->members)) {
    const std::uint32_t answer = answer_to({words->asked});
    if (answer == none) return wait(place, has_acted, set);
    for (const auto& [word, target] :
         std::ranges::equal_range(words->by_word, answer, {}, &std::pair<std::uint32_t, state_id>::first))
      descend(target, has_acted, set);
  }
  for (const state_id target :
       words != nullptr ? std::span{words->others} : grammar_.net.targets(grammar_.net.states[place]))
    descend(target, has_acted, set);
}

void closure::expand_query(state_id place, bool has_acted, stack_id set) {
  const atn_state& state = grammar_.net.states[place];
  const query_id id = query_for(state, has_acted);
  const query& asked = grammar_.net.queries[id];
  if (has_acted && asked.is_predicate()) return arrive(state.next, true, set);
  const std::uint32_t answer = answer_to(pose(grammar_, id, {place, set, 0, 0, distance_ & distance_mask}));
  const bool is_filter = state.is(op::ask) && grammar_.filters.goes_by_word(state.asked());
  if (answer != none
      && !(is_filter ? grammar_.filters.passes(state.asked(), answer) : grammar_.passes(state, answer)))
    return;
  if (answer == none || (!is_filter && grammar_.consumes(id, answer))) return wait(place, has_acted, set);
  arrive(state.next, has_acted, set);
}

/// Behind an action the scanner cannot be asked, so its first set decides. FIRST has tested only one byte.
void closure::presume_scanner(state_id place, stack_id set) {
  const atn_state& state = grammar_.net.states[place];
  if (const query_id character = query_for(state, true); character != none) {
    const std::uint32_t answer = answer_to({character});
    if (answer == none) return wait(place, true, set);
    const range_set& first = grammar_.net.tree.sets[grammar_.net.query_of(state).first];
    if (answer == alphabet::ill_formed || !first.contains(grammar_.symbols.wide_examples()[answer])) return;
  }
  expand(grammar_.net.viable, false, set);
}

void closure::wait(state_id place, bool has_acted, stack_id set) {
  const std::uint32_t distance = place == grammar_.net.viable ? 0 : distance_;
  waiting_->push_back({place, set, 0, has_acted ? 1U : 0U, distance & distance_mask});
}

}  // namespace augur::detail
