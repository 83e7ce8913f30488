#include "forest/callers.hpp"

#include <algorithm>

namespace augur::detail {

caller_table::caller_table(const unfolding& grammar)
    : grammar_(grammar), set_size_(grammar.variants.size() / 64 + 1), sets_(set_size_) {}

origin_id caller_table::open(std::uint32_t offset) {
  return origins_.add({offset, static_cast<std::uint32_t>(callers_.size())});
}

origin_id caller_table::origin_at(std::uint32_t offset) const {
  const auto found = std::ranges::lower_bound(origins_, offset, {}, &origin::offset);
  AUGUR_ASSERT(found != origins_.end() && found->offset == offset);
  return id_at<origin_id>(static_cast<std::size_t>(found - origins_.begin()));
}

void caller_table::add(const caller& waiting) {
  last().awaited |= bit_of(waiting.callee);
  callers_.push_back(waiting);
}

std::span<const machine_variant::start> caller_table::predict(variant_id callee) {
  const std::uint32_t before = last().predicted;
  if (is_predicted(before, callee)) return {};
  const prediction* const known = predictions_.find(
      prediction{before, callee}.hash(),
      [&](const prediction& each) { return each.before == before && each.callee == callee; });
  const prediction made = known != nullptr ? *known : extend(before, callee);
  last().predicted = made.after;
  return std::span{starts_}.subspan(made.first_start, made.start_count);
}

caller_table::prediction caller_table::extend(std::uint32_t before, variant_id callee) {
  const std::size_t first_word = sets_.size();
  sets_.resize(first_word + set_size_);
  std::copy_n(&sets_[before * set_size_], set_size_, &sets_[first_word]);
  prediction made{before, callee, static_cast<std::uint32_t>(first_word / set_size_),
                  static_cast<std::uint32_t>(starts_.size())};
  for (std::vector<variant_id> pending{callee}; !pending.empty(); ++steps) {
    const variant_id id = pending.back();
    pending.pop_back();
    if (is_predicted(made.after, id)) continue;
    sets_[first_word + index_of(id) / 64] |= bit_of(id);
    const machine_variant& added = grammar_.variants[id];
    starts_.insert(starts_.end(), added.starts.begin(), added.starts.end());
    pending.insert(pending.end(), added.begins_with.rbegin(), added.begins_with.rend());
  }
  made.start_count = static_cast<std::uint32_t>(starts_.size()) - made.first_start;
  predictions_.insert(made);
  return made;
}

std::size_t caller_table::bytes() const {
  return origins_.size() * sizeof(origin) + callers_.size() * sizeof(caller)
         + sets_.size() * sizeof(std::uint64_t) + predictions_.bytes()
         + starts_.size() * sizeof(machine_variant::start);
}

}  // namespace augur::detail
