#pragma once

// One parse's view of the engine, and its scratch space.

#include "predict/cache.hpp"
#include "predict/history.hpp"
#include "predict/memo.hpp"

namespace augur::detail {

/// A query, with what answering it needs close at hand.
struct linked_query {
  const std::uint8_t* settled = nullptr;
  shape_function shape = nullptr;
  const void* object = nullptr;
  const site* sites = nullptr;
  const word_table* words = nullptr;
  const byte_run* spaces = nullptr;  // of a layout: what is left after these is again a whole layout
  query_id id = none;
  bool is_memoised = false;  // it holds other queries and calls, so asking again could cost exponentially
};

/// The answer when a limit has been passed.
inline constexpr std::uint32_t halted = edge::halted;

/// Lengthens a text in place.
class feed {
 public:
  /// The new end, which is at least a byte further; or null. It may wait for that byte.
  virtual char* pull() = 0;

  /// Where the next byte will go. Until then the session may write there.
  virtual char* spare_byte() = 0;

 protected:
  ~feed() = default;
};

class session : public context {
 public:
  session(const program& linked, cache& lookahead, const linked_query* links, std::string_view text);
  session(const session&) = delete;
  session& operator=(const session&) = delete;
  ~session();

  /// The alternative to take at a decision, or `edge::dead`, or `halted`.
  std::uint32_t choose(std::uint32_t start, const char* at);
  std::uint32_t choose_as_scout(std::uint32_t start, const char* at);

  reply ask(const linked_query& asked, const char* at) {
    return is_scout ? ask_as_scout(asked, at) : answer(asked, at);
  }
  reply ask_token(const linked_query& token, const char* at);
  reply ask_automaton(const linked_query& token, const char* at);
  reply ask_filter(const linked_query& filter, const char* from, const char* to);

  /// Nested decisions, and then the parser, ask for the same few words in turn.
  reply ask_word(const linked_query& words, const char* at) {
    recent_word& recent = recent_words_[reinterpret_cast<std::uintptr_t>(at) % recent_words_.size()];
    if (recent.at != at || recent.asked != words.id) read_word(words, at, recent);
    return {recent.id, recent.end};
  }

  /// The end of the layout at `at`, or null.
  AUGUR_ALWAYS_INLINE const char* layout_end_from(const linked_query& layout, const char* at) {
    at = skip_spaces(*layout.spaces, at, end);
    return layout.settled[symbol(at)] == empty_match ? at : layout_end_after_spaces(layout, at);
  }

  /// With a feed, these wait until the byte, or the whole character, at `at` has come or never will.
  bool await_byte(const char* at) { return at < end || pull_until(at); }
  void await_character(const char* at);

  /// Must be called after the text has changed.
  void forget_text() {
    recent_words_ = {};
    memo.clear();
  }

  /// The same, where the text now ends at `new_end`.
  void end_text_at(const char* new_end) {
    input_end = end = new_end;
    forget_text();
  }

  /// Allows work in proportion to the input seen so far. False if a limit has been passed all the same.
  bool widen_budget();

  /// The first edge of a scan, where `starts` does not have it.
  edge find_start(std::uint32_t number);

  /// Copies every DFA state that this parse holds, `held` among them, to `next`. Needs the cache's lock.
  void move_to(const std::shared_ptr<generation>& next, const dfa_state** held);

  /// Notes where a limit was first passed.
  void note_overrun(const char* at, machine_id machine) {
    if (overrun_at == nullptr) std::tie(overrun_at, overrun_in) = std::pair{at, machine};
  }

  /// A vector scan does about this many bytes in the time of one DFA step.
  static constexpr std::size_t bytes_per_step = 16;

  struct pushed_bottom {
    const dfa_state* bottom;
    const dfa_state* entered;  // null once it is no use to the memo
    const char* at;
    std::size_t state_reads;
    std::size_t depth;
  };

  /// A scan's state while it waits for a query, which may scan too.
  struct suspended_scan {
    const dfa_state* state;
    suspended_scan* outer;
  };

  budget spent;
  const program& grammar;
  cache& shared;
  const linked_query* queries;
  const char* begin;
  const char* input_end;  // `end` is nearer while `except` looks at one token

  std::atomic<std::uintptr_t>* starts = nullptr;  // of the generation, once one is held
  const char* reach;                              // the furthest that a scan has looked
  const char* parsed;                             // where the parser was at its last prediction
  std::vector<pushed_bottom> pushed;              // these three are stacks, shared by nested scans
  std::vector<const char*> sleepers;
  std::vector<sleep_source> sleep_sources;
  suspended_scan* suspended = nullptr;
  scan_memo memo;
  state_history history;
  std::size_t state_reads = 0;

  const char* overrun_at = nullptr;
  machine_id overrun_in = none;
  // A scout goes over the text without the typed code. It counts more exactly, and may have a feed.
  bool is_scout = false;
  feed* more = nullptr;
  bool was_starved = false;  // whether it wanted a byte that the feed did not give
  std::size_t frames_read = 0;
  std::size_t misses = 0;

 private:
  struct recent_word {
    const char* at = nullptr;
    const char* end = nullptr;
    query_id asked = none;
    std::uint32_t id = no_word;
  };

  reply answer(const linked_query& asked, const char* at);
  reply ask_as_scout(const linked_query& asked, const char* at);
  bool pull_until(const char* at);
  void await_word(const word_table& words, const char* at);
  void await_scanner(const query& scanner, const char* at);
  void read_word(const linked_query& words, const char* at, recent_word& into);
  const char* layout_end_after_spaces(const linked_query& layout, const char* at);
  reply ask_host(const linked_query& asked, const char* at, const char* text_end);
  reply scan_machine(const linked_query& asked, const char* at);

  std::array<recent_word, 16> recent_words_;
  std::shared_ptr<generation> generation_;
};

inline session& session_of(context& c) { return static_cast<session&>(c); }

/// Runs the DFA of a token, for its longest match, or of a lookahead, for any.
reply scan_inner(session& s, query_id asked, bool wants_longest, const char* at);

}  // namespace augur::detail
