#include "predict/bindings.hpp"

#include "support/hash.hpp"

#include <algorithm>

namespace augur::detail {

binding_id binding_table::bind(binding_id outer, variable_id variable, variable_value value,
                               const char* origin) {
  if (texts_ == text_identity::content) origin = nullptr;
  const bool reads_text = origin == nullptr && !value.text.empty();
  const auto digest = static_cast<std::uint32_t>(
      mix(mix(mix(0, pack(outer, variable)), value.number + value.text.size()),
          reads_text ? std::hash<std::string_view>{}(value.text) : reinterpret_cast<std::uintptr_t>(origin)));
  const index_entry* const known = index_.find(digest, [&](index_entry entry) {
    if (entry.digest != digest) return false;
    const binding& other = (*this)[entry.id];
    return other.outer == outer && other.variable == variable && other.value.number == value.number
           && other.origin == origin
           && (copies_text || reads_text ? other.value.text == value.text
                                         : other.value.text.size() == value.text.size());
  });
  if (known != nullptr) return known->id;

  if (free_.empty()) {
    all_.emplace_back();
    free_.push_back(id_at<binding_id>(all_.size()));
  }
  const binding_id id = free_.back();
  free_.pop_back();
  binding& made = all_[index_of(id) - 1];
  made = {.value = value, .origin = origin, .copy = nullptr, .variable = variable, .outer = outer};
  if (copies_text && !value.text.empty()) {
    made.copy = std::make_unique<char[]>(value.text.size());
    made.value.text = {made.copy.get(), value.text.copy(made.copy.get(), value.text.size())};
  }
  if (outer != unbound) made.nearest = (*this)[outer].nearest;
  if (variable != none) {
    made.nearest[slot_of(variable)] = id;
    variables_ = std::max(variables_, index_of(variable) + 1);
  }
  index_.insert({id, digest});
  return id;
}

binding_id binding_table::narrow(binding_id id, variable_set read) {
  binding_id made = unbound;
  for (const variable_id variable : id_range<variable_id>{variables_}) {
    const binding_id found = (read & only_variable(variable)) != 0 ? find(id, variable) : unbound;
    if (found != unbound) made = bind(made, variable, (*this)[found].value, (*this)[found].origin);
  }
  return made;
}

void binding_table::sweep(std::vector<binding_id> needed) {
  const std::size_t roots = needed.size();
  for (std::size_t index = 0; index < all_.size(); ++index) {
    if (all_[index].holders != 0) needed.push_back(id_at<binding_id>(index + 1));
    all_[index].is_free = true;
  }
  for (binding_id id : needed) {
    for (; id != unbound && std::exchange(all_[index_of(id) - 1].is_free, false);) id = (*this)[id].outer;
  }
  free_.clear();
  for (std::size_t index = 0; index < all_.size(); ++index) {
    if (all_[index].is_free) free_.push_back(id_at<binding_id>(index + 1));
  }
  index_.retain([this](index_entry entry) { return !(*this)[entry.id].is_free; });
  sweep_at_ = std::max({least_swept_, 2 * index_.size() + roots, all_.size()});
}

}  // namespace augur::detail
