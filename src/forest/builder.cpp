#include "forest/builder.hpp"

#include "predict/queries.hpp"

#include <algorithm>

namespace augur::detail {

forest_builder::forest_builder(session& s, const unfolding& grammar, std::size_t max_bytes)
    : s_(s),
      grammar_(grammar),
      max_bytes_(max_bytes),
      keeper_(s.bindings, binding_table::text_identity::content),
      callers_(grammar),
      shortcuts_(grammar, callers_),
      answers_(s.grammar.net.queries.size()),
      slots_(256) {
  s.history.close();  // no error is explained from it
  s.widen_budget();
  const std::size_t likely_items = std::min(static_cast<std::size_t>(s.end - s.text.begin), max_bytes / 256);
  draft_.items.reserve(likely_items);
  draft_.links.reserve(likely_items);
  if (grammar.is_too_large()) s.spent.exceed(overrun::variants);
}

/// Null if there is no more to do.
const char* forest_builder::next_position() const {
  if (s_.spent.is_exceeded() || unknown_at != nullptr) return nullptr;
  if (!has_begun_) return s_.text.begin;
  return later_.empty() ? nullptr : later_.next_position();
}

void forest_builder::run_until(const char* limit) {
  for (const char* at = nullptr; (at = next_position()) != nullptr && (limit == nullptr || at < limit);)
    fill_position();
}

void forest_builder::run_until_action(const char* at) {
  run_until(at);
  stops_at_actions_ = true;
  if (next_position() == at) fill_position();
  stops_at_actions_ = false;
}

void forest_builder::open_position() {
  s_.text.parsed = next_position();
  here_ = offset_of(s_.text.parsed);
  allowed_ = allowed_at(here_);
  origin_ = none;
  first_item_ = next_item_;
  last_returns_ = 0;
  settings_.clear();
  begun_.clear();
  if (!std::exchange(has_begun_, true)) return begin(unfolding::start, unbound);
  later_.take_next([this](const thread& each) { due_.push_back(each); });
  std::ranges::reverse(due_);
}

AUGUR_FLATTEN void forest_builder::fill_position() {
  constexpr std::uint32_t items_between_checks = 1024;
  for (open_position();;) {
    while (!due_.empty()) {
      const thread next = due_.back();
      due_.pop_back();
      run(next, false);
    }
    const bool is_done = next_item_ == draft_.items.size();
    if ((is_done || next_item_ % items_between_checks == 0) && (!is_within_limits() || is_done))
      return draft_.settle();
    go_on_from(item_id{next_item_++});
  }
}

// Its work is not the DFA's, which tokens use.
AUGUR_NOINLINE bool forest_builder::is_within_limits() {
  const std::size_t steps = steps_ + callers_.steps;
  const std::size_t added = steps - std::exchange(steps_charged_, steps);
  s_.spent.work += added;
  s_.spent.excused += added;
  if (!draft_.fits(max_bytes_, callers_.bytes() + shortcuts_.bytes() + later_.bytes() + s_.bindings.bytes()))
    s_.spent.exceed(overrun::forest);
  if (s_.spent.is_work_low() ? !s_.spent.is_exceeded() : s_.widen_budget()) return true;
  // The rule that has ended last is likely the ambiguous one.
  const point_id last = draft_.items.empty() ? none : (draft_.items.end() - 1)->place;
  s_.spent.locate_overrun(
      s_.text.begin + here_,
      grammar_.variants[last != none ? grammar_.points[last].owner : unfolding::start].machine);
  return false;
}

void forest_builder::go_on_from(item_id id) {
  const forest_item& from = draft_.items[id];
  const setting within = settings_[index_of(id) - first_item_];
  if (grammar_.points[from.place].kind == point_kind::stop) return complete(id, within);
  run({from.place, none, id, within, here_, from.content_end}, true);
}

/// The next symbol allows the thread's place.
void forest_builder::run(thread moving, bool is_leaving_item) {
  for (;; is_leaving_item = false, ++steps_) {
    const point& place = grammar_.points[moving.place];
    const bool is_arriving = place.is_join && !is_leaving_item;
    if (moving.at != here_ && (is_arriving || place.kind == point_kind::call)) return wait(moving);
    if (is_arriving)
      return arrive(moving.place, moving.within, moving.content_end, {moving.before, none, moving.via});
    if (place.kind == point_kind::call) return call(moving);
    if (place.kind == point_kind::unknown) return note_unknown(moving);
    if (!(place.kind >= point_kind::choice ? choose(moving) : pass(moving))) return;
    if (place.kind == point_kind::action && stops_at_actions_) return wait(moving);
  }
}

AUGUR_NOINLINE void forest_builder::note_unknown(const thread& stopped) {
  const network& net = s_.grammar.net;
  const char* const at = s_.text.begin + stopped.at;
  if (unknown_at != nullptr
      || !may_start(s_, net.query_of(net.states[grammar_.points[stopped.place].source]), at))
    return;
  unknown_at = at;
  unknown_place = stopped.place;
}

/// The thread takes the first arc that it can, and the others get threads of their own.
bool forest_builder::choose(thread& moving) {
  const point& choice = grammar_.points[moving.place];
  const point_set allowed = allowed_at(moving.at);
  bool has_way = false;
  steps_ += choice.arc_count / 8;
  for (std::uint32_t i = choice.arc_count; i-- > 0;) {
    const auto via = id_at<arc_id>(index_of(choice.first_arc) + i);
    if (!allowed.contains(grammar_.arcs[via].to)) continue;
    if (std::exchange(has_way, true)) due_.push_back(moving);
    moving.via = via;
    moving.place = grammar_.arcs[via].to;
  }
  return has_way;
}

bool forest_builder::pass(thread& moving) {
  const point& place = grammar_.points[moving.place];
  const atn_state& test = s_.grammar.net.states[place.source];
  s_.bound = moving.within.bound;
  const char* const end = end_of_test(test, place.source, moving.at);
  if (end == nullptr) return false;
  moving.within.bound = s_.bound;
  const arc& taken = grammar_.arcs[place.first_arc];
  const bool consumes = std::exchange(moving.at, offset_of(end)) != offset_of(end);
  if (consumes && !s_.grammar.net.asks_layout(test)) moving.content_end = moving.at;
  moving.via = place.first_arc;
  moving.place = consumes ? taken.aged : taken.to;
  return allowed_at(moving.at).contains(moving.place);
}

// Many threads ask for the same word, token or layout in turn.
const char* forest_builder::end_of_test(const atn_state& test, state_id id, std::uint32_t at) {
  if (test.is(op::action)) return s_.text.begin + at;
  if (!test.is(op::ask) || s_.grammar.net.query_of(test).reads_state
      || s_.grammar.net.query_of(test).reads_variables)
    return step_over(s_, id, s_.text.begin + at);
  const query_id asked = s_.grammar.query_at(test);
  last_answer& last = answers_[asked];
  if (last.at != at) last = {at, ask(s_, s_.queries[asked], s_.text.begin + at)};
  return last.given.answer != halted && s_.grammar.passes(test, last.given.answer) ? last.given.end : nullptr;
}

void forest_builder::call(const thread& arrived) {
  const point& place = grammar_.points[arrived.place];
  if (place.callee == none) return;
  const auto [origin, bound] = arrived.within;
  const binding_id inside = s_.bindings.narrowed(bound, grammar_.variants[place.callee].free_variables);
  const caller waiting{place.callee,        place.first_arc, arrived.before, origin,
                       arrived.content_end, bound,           inside};
  begin(place.callee, inside);
  callers_.add(waiting);
  if (grammar_.arcs[place.first_arc].to == none) return;
  // An empty match that has been completed already has missed this caller.
  const std::uint32_t slot = slot_of(grammar_.variants[place.callee].stop, {origin_, inside}, here_);
  if (slot > first_item_ && slot <= next_item_)
    resume(waiting, item_id{slot - 1}, forest_item{draft_.items[item_id{slot - 1}]});
}

/// None if it has begun here already.
AUGUR_NOINLINE std::span<const machine_variant::start> forest_builder::starts_under(begun_variant wanted) {
  if (begun_.find(wanted.hash(), [&](begun_variant each) { return each == wanted; }) != nullptr) return {};
  begun_.insert(wanted);
  return grammar_.variants[wanted.variant].starts;
}

void forest_builder::begin(variant_id callee, binding_id bound) {
  if (origin_ == none) origin_ = callers_.open(here_);
  const std::span<const machine_variant::start> starts = grammar_.variants[callee].free_variables != 0
                                                             ? starts_under({callee, bound})
                                                             : callers_.predict(callee);
  const point_set allowed = allowed_;
  steps_ += starts.size() / 8;
  for (std::size_t i = starts.size(); i-- > 0;) {
    if (allowed.contains(starts[i].place))
      due_.push_back({starts[i].place, starts[i].via, none, {origin_, bound}, here_, here_});
  }
}

void forest_builder::complete(item_id match, setting within) {
  const forest_item matched = draft_.items[match];
  if (last_returns_ >= s_.grammar.paths.returns_before_shortcut && matched.content_end != matched.begin
      && !grammar_.has_action_points && takes_shortcut(match, within.origin))
    return;
  callers_.for_each(
      grammar_.points[matched.place].owner, within.origin,
      [allowed = allowed_, has_consumed = matched.begin != here_](point_id resumed) {
        return allowed.contains(resumed) && has_consumed;
      },
      [&](const caller& waiting) {
        if (waiting.bound_in_callee == within.bound) resume(waiting, match, matched);
        return true;
      });
}

AUGUR_NOINLINE bool forest_builder::takes_shortcut(item_id match, origin_id origin) {
  const forest_item matched = draft_.items[match];
  const shortcuts::chain_top top = shortcuts_.top_of(grammar_.points[matched.place].owner, origin);
  if (top.length <= s_.grammar.paths.returns_before_shortcut) return false;
  has_skipped_ = true;
  if (const point_id stop = grammar_.variants[top.variant].stop; allowed_.contains(stop))
    arrive(stop, {top.origin}, matched.content_end, {none, match, shortcuts::skips});
  return true;
}

void forest_builder::resume(const caller& waiting, item_id match, const forest_item& matched) {
  const arc& back = grammar_.arcs[waiting.back];
  const point_id place = matched.begin == here_ ? back.to : back.aged;
  if (!allowed_.contains(place)) return;
  if (grammar_.points[place].kind == point_kind::stop && callers_.offset_of(waiting.origin) != matched.begin)
    ++last_returns_;
  arrive(place, {waiting.origin, waiting.bound},
         matched.content_end != matched.begin ? matched.content_end : waiting.content_end,
         {waiting.before, match, waiting.back});
}

void forest_builder::arrive(point_id place, setting within, std::uint32_t content_end,
                            const forest_link& link) {
  ++steps_;
  std::uint32_t& slot = slot_of(place, within, content_end);
  if (slot > first_item_) return draft_.link(item_id{slot - 1}, link);
  const std::uint32_t begin = callers_.offset_of(within.origin);
  const forest_item added{place, begin, here_, content_end};
  if (here_ - begin > short_span && !keeps(added)) return;
  const item_id id = draft_.add(added, link);
  settings_.push_back(within);
  slot = index_of(id) + 1;
  if (2 * settings_.size() > slots_.size()) grow_slots();
}

std::uint32_t& forest_builder::slot_of(point_id place, setting within, std::uint32_t content_end) {
  for (std::uint64_t hash = mix(std::uint64_t{index_of(within.bound)} << 16U, pack(place, within.origin));;
       ++hash) {
    std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
    if (slot <= first_item_) return slot;
    const forest_item& known = draft_.items[item_id{slot - 1}];
    if (known.place == place && settings_[slot - 1 - first_item_] == within
        && known.content_end == content_end)
      return slot;
  }
}

AUGUR_NOINLINE void forest_builder::grow_slots() {
  slots_.assign(4 * slots_.size(), 0);
  for (std::uint32_t index = first_item_; index < draft_.items.size(); ++index) {
    const forest_item& each = draft_.items[item_id{index}];
    slot_of(each.place, settings_[index - first_item_], each.content_end) = index + 1;
  }
}

// The start expression has an item for each amount of trailing layout.
forest_graph forest_builder::finish() {
  run_until(nullptr);
  std::vector<item_id> roots;
  for (auto index = static_cast<std::uint32_t>(draft_.items.size()); index-- > 0;) {
    if (draft_.items[item_id{index}].end != offset_of(s_.end)) break;
    if (draft_.items[item_id{index}].place == grammar_.variants[unfolding::start].stop)
      roots.push_back(item_id{index});
  }
  if (has_skipped_ && !s_.spent.is_exceeded())
    shortcuts_.expand(draft_, roots, [this] { return is_within_limits(); });
  if (roots.empty() || s_.spent.is_exceeded() || unknown_at != nullptr) return {};
  for (const item_id other : std::span{roots}.subspan(1)) {
    for (const forest_link& each : draft_.links_of(other)) draft_.link(roots.front(), each);
  }
  draft_.settle();
  return std::move(draft_).pack(roots.front());
}

}  // namespace augur::detail
