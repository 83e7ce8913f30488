// What the headers call while a grammar is being written down, and do not want to compile themselves.

#include <augur/detail/definitions.hpp>
#include <augur/transform.hpp>

#include <atomic>

namespace augur::detail {

template class basic_range_set<>;
template class basic_builder<>;

any_char_set::any_char_set(std::initializer_list<code_range> sorted) {
  for (const code_range range : sorted) members.append(range);
}

namespace {

struct doomed_object {
  const void* object;
  void (*destroy)(const void*);
};

/// An object that is released while another is being destroyed waits its turn.
void destroy_in_turn(doomed_object first) {
  static thread_local std::vector<doomed_object>* waiting = nullptr;
  if (waiting != nullptr) return waiting->push_back(first);
  std::vector<doomed_object> later;
  waiting = &later;
  for (first.destroy(first.object); !later.empty();) {
    const doomed_object next = later.back();
    later.pop_back();
    next.destroy(next.object);
  }
  waiting = nullptr;
}

}  // namespace

std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

std::shared_ptr<const void> share(const void* object, void (*destroy)(const void*)) {
  return {object, [destroy](const void* released) { destroy_in_turn({released, destroy}); }};
}

}  // namespace augur::detail
