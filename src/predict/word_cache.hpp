#pragma once

#include "predict/budget.hpp"
#include "predict/linked_query.hpp"

namespace augur::detail {

/// The words that were read last. Nested decisions, and then the parser, ask for the same few in turn.
class word_cache {
 public:
  reply read(const linked_query& words, const char* at, const char* end, budget& spent) {
    entry& recent = entries_[reinterpret_cast<std::uintptr_t>(at) % entries_.size()];
    if (recent.at != at || recent.asked != words.id) fill(recent, words, at, end, spent);
    return {recent.number, recent.end};
  }

  void clear() { entries_ = {}; }

 private:
  struct entry {
    const char* at = nullptr;
    const char* end = nullptr;
    query_id asked = none;
    std::uint32_t number = no_word;
  };

  AUGUR_NOINLINE AUGUR_FLATTEN static void fill(entry& into, const linked_query& words, const char* at,
                                                const char* end, budget& spent) {
    const word found = words.words->read(at, end);
    into = {at, found.end, words.id, found.id};
    if (found.id != no_word) spent.work += static_cast<std::size_t>(found.end - at) / budget::bytes_per_step;
  }

  std::array<entry, 16> entries_;
};

}  // namespace augur::detail
