#include "predict/generation.hpp"

#include <range/v3/algorithm/equal.hpp>
#include <range/v3/algorithm/sort.hpp>

namespace augur::detail {
namespace {

std::uint64_t digest_of(const knowledge& known, need needs, const stack_store& stacks) {
  std::uint64_t hash = mix(
      0, pack(known.symbol_class, (known.is_skim ? 1U << 16U : 0U) | static_cast<unsigned>(known.mode) << 8U
                                      | static_cast<unsigned>(needs)));
  for (const configuration& each : known.configurations)
    hash = mix(mix(hash, each.key()), pack(each.token_state, stacks[each.stacks].digest));
  for (const known_answer each : known.answers)
    hash = mix(hash + each.asked.distance, pack(each.asked.id, each.answer));
  return hash;
}

bool is_same(const knowledge& a, const knowledge& b) {
  return a.symbol_class == b.symbol_class && a.mode == b.mode && a.is_skim == b.is_skim
         && ranges::equal(a.configurations, b.configurations) && ranges::equal(a.answers, b.answers);
}

sparse_edges::entry& slot_for(sparse_edges& table, std::uint64_t key) {
  std::uint64_t hash = mix(0, key);
  while (table.slot(hash).key != 0 && table.slot(hash).key != key + 1) ++hash;
  return table.slot(hash);
}

void fill(sparse_edges::entry& entry, std::uint64_t key, std::uintptr_t bits) {
  entry.bits.store(bits, std::memory_order_release);
  entry.key.store(key + 1, std::memory_order_release);
}

void place(sparse_edges& table, std::uint64_t key, std::uintptr_t bits) {
  sparse_edges::entry& slot = slot_for(table, key);
  table.count += slot.key == 0 ? 1U : 0U;
  fill(slot, key, bits);
}

}  // namespace

generation::generation(const program& grammar)
    : stacks(grammar), grammar_(grammar), starts_(grammar.start_count()) {}

std::size_t generation::indexed_edges(const state_need& needed, const knowledge& known) const {
  switch (needed.what) {
    case need::byte:
    case need::spaced_byte: return grammar_.classes_in(known.mode, known.is_skim).size();
    case need::word:
    case need::answer: return grammar_.has_many_words(needed.asked) ? 0 : grammar_.answer_count(needed.asked);
    case need::bind:
    case need::unbind: return 1;
    default: return 0;
  }
}

dfa_state* generation::allocate(const state_need& needed, const knowledge& known) {
  const std::size_t count = indexed_edges(needed, known);
  auto* const memory = static_cast<std::byte*>(states_.allocate(sizeof(dfa_state) + count * sizeof(edge)));
  auto* const edges = reinterpret_cast<std::atomic<std::uintptr_t>*>(memory + sizeof(dfa_state));
  std::uninitialized_value_construct_n(edges, count);
  auto* const made = new (memory) dfa_state{needed, count == 0};
  if (needed.what == need::byte) made->hint = edge::to_byte;
  if (needed.what == need::word && needed.asked == grammar_.first_lexicon.word) made->hint = edge::to_word;
  if (needed.what == need::spaced_byte && needed.asked == grammar_.first_lexicon.layout)
    made->hint = edge::to_spaced_byte;
  return made;
}

const dfa_state* generation::intern(const knowledge& known, const state_need& needed) {
  const std::uint64_t digest = digest_of(known, needed.what, stacks);
  const auto* const found = index_.find(digest, [&](const index_entry& entry) {
    return entry.digest == digest && entry.state->needed() == needed && is_same(entry.state->known, known);
  });
  if (found != nullptr) return found->state;
  dfa_state* const state = allocate(needed, known);
  state->digest = digest;
  state->known = {arena_.copy(known.configurations), arena_.copy(known.answers), known.symbol_class,
                  known.mode, known.is_skim};
  for (const configuration& each : known.configurations)
    state->depth = std::max(state->depth, stacks[each.stacks].depth);
  constexpr std::size_t many = 64;
  if (needed.what == need::word && known.configurations.size() > many) {
    std::vector<configuration> sorted(known.configurations.begin(), known.configurations.end());
    ranges::sort(sorted, {},
                 [&](const configuration& each) { return word_wanted(grammar_, each, needed.asked); });
    state->by_word = arena_.copy(std::span<const configuration>{sorted});
  }
  index_.insert({state, digest});
  return state;
}

const dfa_state* generation::add_push(const dfa_state* bottom, edge next) {
  if (const edge known = bottom->hashed(next.bits); known.bits != 0) return known.target();
  dfa_state* const state = allocate({need::push});
  connect(bottom, next.bits, edge::to(state, 0));
  state->bottom = bottom;
  state->depth = bottom->depth;
  connect(state, 0, next);
  return state;
}

const dfa_state* generation::add_sleep(std::span<const sleep_source> sources, edge next) {
  dfa_state* const state = allocate({need::sleep});
  state->sources = arena_.copy(sources);
  connect(state, 0, next);
  return state;
}

const dfa_state* generation::add_toll(edge_toll toll, std::uint64_t digest, edge next) {
  dfa_state* const state = allocate({need::toll});
  state->toll = toll;
  state->digest = digest;
  connect(state, 0, next);
  return state;
}

/// The old table stays, as readers may be in it.
sparse_edges* generation::grown(sparse_edges* old) {
  const std::size_t capacity = old == nullptr ? 4 : 2 * (old->mask + 1);
  auto* const table = new (states_.allocate(sizeof(sparse_edges) + capacity * sizeof(sparse_edges::entry)))
      sparse_edges{capacity - 1, 0};
  std::uninitialized_value_construct_n(&table->slot(0), capacity);
  for (std::size_t i = 0; old != nullptr && i <= old->mask; ++i) {
    if (const std::uint64_t key = old->slot(i).key; key != 0) place(*table, key - 1, old->slot(i).bits);
  }
  return table;
}

void generation::connect(const dfa_state* from, std::uint64_t key, edge next) {
  if (from == nullptr)
    return starts_[static_cast<std::size_t>(key)].store(next.bits, std::memory_order_release);
  if (!from->is_sparse) return from->publish(static_cast<std::size_t>(key), next);
  for (sparse_edges::entry& entry : from->first_sparse) {
    if (entry.key == 0 || entry.key == key + 1) return fill(entry, key, next.bits);
  }
  sparse_edges* table = from->more_sparse.load(std::memory_order_relaxed);
  if (table == nullptr || (2 * table->count > table->mask && slot_for(*table, key).key == 0))
    table = grown(table);
  place(*table, key, next.bits);
  from->more_sparse.store(table, std::memory_order_release);
}

const dfa_state* generation::import(const generation& old, const dfa_state& state,
                                    std::unordered_map<stack_id, stack_id>& copies) {
  std::vector<configuration> configurations(state.known.configurations.begin(),
                                            state.known.configurations.end());
  for (configuration& each : configurations) each.stacks = stacks.import(old.stacks, each.stacks, copies);
  knowledge known = state.known;
  known.configurations = configurations;
  return intern(known, state.needed());
}

}  // namespace augur::detail
