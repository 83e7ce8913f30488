// What the headers call while a grammar is being written down, and do not want to compile themselves.

#include <augur/detail/definitions.hpp>

namespace augur::detail {

template class basic_range_set<>;
template class basic_builder<>;

any_char_set::any_char_set(std::initializer_list<code_range> sorted) {
  for (const code_range range : sorted) members.append(range);
}

std::shared_ptr<const void> share(const void* object, void (*destroy)(const void*)) {
  return {object, destroy};
}

void add_alternative(std::vector<alternative>& listed, const alternative& added) { listed.push_back(added); }

}  // namespace augur::detail
