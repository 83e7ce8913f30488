#include "chart/chart.hpp"

namespace augur::detail {

void chart::restart(const char* at, std::span<const item> due) {
  later_.clear();
  steps += due.size();
  for (const item& each : due) later_.add(at, each);
}

bool chart::advance() {
  if (later_.empty()) return false;
  at_ = later_.next_position();
  due_.clear();
  seen_.clear();
  opened_.clear();
  open_ways_.clear();
  later_.take_next([this](const item& each) { put(each); });
  return true;
}

void chart::put_all(state_id place, scope_set scopes, std::size_t actions, binding_id bound) {
  ++steps;
  const seen_items added{place, scopes.word, low_bits(actions), bound, scopes.bits};
  const seen_items* const known = seen_.find(added.hash(), [&](const seen_items& each) {
    return each.place == place && each.word == scopes.word && each.actions == added.actions
           && each.bound == bound;
  });
  if (known == nullptr)
    seen_.insert(added);
  else
    scopes.bits &= ~std::exchange(known->bits, known->bits | scopes.bits);
  for (; scopes.bits != 0; scopes.bits &= scopes.bits - 1)
    due_.push_back({place, scopes.first(), actions, bound});
}

void chart::put(item added, const char* at) {
  if (at == at_) return put(added);
  added.place = net_.aged(added.place);
  ++steps;
  later_.add(at, added);
}

// The first stays first and alone, as it is the one that surely leads to an older scope.
void chart::add_way_back(scope_id from, way_back back) {
  link& first = scopes_[index_of(from)].first_way;
  const scope_set outer{back.outer};
  const open_ways added{from, back.opener, outer.word, back.bound, static_cast<link>(ways_.size())};
  if (first != none) {
    const open_ways* const known = open_ways_.find(added.hash(), [&](const open_ways& each) {
      return each.from == from && each.opener == back.opener && each.word == outer.word
             && each.bound == back.bound;
    });
    if (known != nullptr) {
      ways_[known->entry].outer.bits |= outer.bits;
      return;
    }
    open_ways_.insert(added);
  }
  ways_.push_back({outer, back.opener, back.resume, back.bound,
                   std::exchange(first == none ? first : ways_[first].next, added.entry)});
}

scope_id chart::enter(state_id entry, std::size_t actions, binding_id bound, way_back back,
                      std::uint64_t kind) {
  opening key{entry, id_at<scope_id>(scopes_.size()), kind, low_bits(actions), bound};
  const opening* const known = opened_.find(key.hash(), [&](const opening& each) {
    return each.entry == entry && each.kind == kind && each.actions == key.actions && each.bound == bound;
  });
  if (known != nullptr) {
    key = *known;
  } else {
    opened_.insert(key);
    scopes_.push_back({.began = at_, .entry = entry, .bound = bound, .has_acted = actions != 0});
    put({entry, key.made, actions, bound});
  }
  add_way_back(key.made, back);
  for (link next = (*this)[key.made].last_ending; next != none && back.resume != none;
       next = endings_[next].earlier)
    put({back.resume, back.outer, endings_[next].actions, back.bound != none ? back.bound : bound});
  return key.made;
}

void chart::leave(const item& ended) {
  scope& left = scopes_[index_of(ended.within)];
  const bool is_empty = left.began == at_;
  if (left.entry != none && (is_empty || keeps_endings_))
    endings_.push_back(
        {at_, ended.actions, std::exchange(left.last_ending, static_cast<link>(endings_.size()))});
  for (link next = left.first_way; next != none; next = ways_[next].next) {
    const linked_ways& ways = ways_[next];
    if (ways.resume != none)
      put_all(is_empty ? ways.resume : net_.aged(ways.resume), ways.outer, ended.actions,
              ways.bound != none ? ways.bound : ended.bound);
  }
}

void chart::shrink_to(size earlier) {
  scopes_.resize(earlier.scopes);
  ways_.resize(earlier.ways);
  endings_.resize(earlier.endings);
}

std::size_t chart::bytes() const {
  return scopes_.size() * sizeof(scope) + ways_.size() * sizeof(linked_ways)
         + endings_.size() * sizeof(ending) + later_.bytes() + due_.capacity() * sizeof(item) + seen_.bytes()
         + opened_.bytes() + open_ways_.bytes();
}

}  // namespace augur::detail
