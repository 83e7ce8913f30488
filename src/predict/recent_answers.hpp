#pragma once

#include "predict/budget.hpp"
#include "predict/linked_query.hpp"

#include <augur/detail/predict/bindings.hpp>

namespace augur::detail {

/// The words and tokens that were read last. Nested decisions, and then the parser, ask for the same few in
/// turn.
class recent_answers {
 public:
  reply word(const linked_query& words, const char* at, const char* end, budget& spent) {
    entry& recent = entry_for(at);
    if (recent.at != at || recent.asked != words.id) read_word(recent, words, at, end, spent);
    return {recent.answer, recent.end};
  }

  /// `match` gives the answer if it is not known.
  reply token(const linked_query& asked, const char* at, binding_id bound, auto match) {
    entry& recent = entry_for(at, index_of(asked.id));
    if (recent.at == at && recent.asked == asked.id && recent.bound == bound)
      return {recent.answer, recent.end};
    const reply found = match();
    recent = {at, found.end, asked.id, found.answer, bound};
    return found;
  }

  void clear() { entries_ = {}; }

 private:
  struct entry {
    const char* at = nullptr;
    const char* end = nullptr;
    query_id asked = none;
    std::uint32_t answer = 0;
    binding_id bound = unbound;
  };

  entry& entry_for(const char* at, std::uint32_t shift = 0) {
    return entries_[(reinterpret_cast<std::uintptr_t>(at) + shift) % entries_.size()];
  }

  AUGUR_NOINLINE AUGUR_FLATTEN static void read_word(entry& into, const linked_query& words, const char* at,
                                                     const char* end, budget& spent) {
    const struct word found = words.words->read(at, end);
    into = {at, found.end, words.id, found.id};
    if (found.id != no_word) spent.work += static_cast<std::size_t>(found.end - at) / budget::bytes_per_step;
  }

  std::array<entry, 32> entries_;
};

}  // namespace augur::detail
