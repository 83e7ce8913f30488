#pragma once

// One pass over one text. It only gathers the parts that prediction works with, each of which has one job.

#include "predict/dfa_reader.hpp"
#include "predict/history.hpp"
#include "predict/meter.hpp"
#include "predict/recent_answers.hpp"
#include "predict/session_text.hpp"

#include <augur/detail/predict/bindings.hpp>

namespace augur::detail {

using linked_queries = id_vector<query_id, linked_query>;

/// What all sessions of one way of parsing share.
struct session_source {
  const program& grammar;
  cache& lookahead;
  const linked_queries& queries;
};

/// A *scout* goes over the text without the typed code, and notes exactly how far it looks. The inspector's
/// is an *observer*, whose tokens all go through the DFA that it shows.
enum class session_kind : std::uint8_t { parser, scout, observer };

struct session {
  /// With a context of its own, in which only the shapes of tokens run.
  session(const session_source& source, std::string_view whole, void* user_state,
          session_kind made = session_kind::parser)
      : session(source, own_context_, {whole.data(), stack_position(), nullptr}, made) {
    hot.depth_left = grammar.limits.max_depth;
    hot.state = user_state;
    text.whole_end_ = end = whole.data() + whole.size();
  }

  /// Where a parse began, which may be long before it needs a session.
  struct origin {
    const char* text;
    std::uintptr_t stack;
    feed* more;  // may be null
  };

  session(const session_source& source, context& served, const origin& began, session_kind made)
      : hot(served),
        end(served.end),
        grammar(source.grammar),
        shared(source.lookahead),
        queries(source.queries),
        first_words(query_or_null(grammar.first_lexicon.word)),
        first_layout(query_or_null(grammar.first_lexicon.layout)),
        is_scout(made != session_kind::parser),
        is_observer(made == session_kind::observer),
        is_careful(is_scout || began.more != nullptr),
        text(end, began.text, began.more),
        spent(hot.stack_floor, began.stack, grammar.limits, grammar.paths),
        bindings(grammar.paths.bindings_before_sweep),
        reader(began.text) {
    hot.engine = this;
  }
  session(const session&) = delete;
  session& operator=(const session&) = delete;
  ~session() { shared.record(spent.work, own_bytes()); }

 private:
  context own_context_;

 public:
  context& hot;
  const char*& end;  // of the text so far
  const program& grammar;
  cache& shared;
  const linked_queries& queries;
  const linked_query* const first_words;
  const linked_query* const first_layout;
  const bool is_scout;
  const bool is_observer;
  bool is_careful;  // it takes no shortcut round `ask`, which waits for text and notes how far it looks

  session_text text;
  budget spent;
  binding_table bindings;
  binding_id bound = unbound;  // where the parser, or whoever asks now, stands
  dfa_reader reader;
  recent_answers recent;
  state_history history;
  first_use_meter meter;
  std::size_t open_charts = 0;
  std::size_t open_detours = 0;
  std::size_t peak_chart_bytes = 0;
  const char* chart_gave_up_at = nullptr;  // before there, it is not tried again

  [[nodiscard]] std::size_t symbol(const char* at) const { return hot.symbol(at); }

  /// The most that it has held for itself.
  [[nodiscard]] std::size_t own_bytes() const { return reader.memo.peak_bytes() + peak_chart_bytes; }

  /// Allows work in proportion to the input seen so far. False if a limit has been passed all the same.
  bool widen_budget() { return spent.allow_for(text.bytes_seen()); }

  [[nodiscard]] held_binding held_bound() { return {bindings, bound}; }

  /// With null, the text ends where it does now.
  void use_feed(feed* more) {
    text.more_ = more;
    hot.may_grow = more != nullptr;
  }

  /// Must be called after the text has changed.
  void forget_text() {
    recent.clear();
    reader.memo.clear();
  }

  /// The same, where the text now ends at `new_end`.
  void end_text_at(const char* new_end) {
    text.whole_end_ = end = new_end;
    forget_text();
  }

 private:
  [[nodiscard]] const linked_query* query_or_null(query_id id) const {
    return id != none ? &queries[id] : nullptr;
  }
};

/// While one lives, the session's text ends sooner and does not grow.
class text_excerpt {
 public:
  text_excerpt(session& s, const char* end)
      : s_(s), outer_end_(std::exchange(s.end, end)), outer_feed_(s.text.more_) {
    s.use_feed(nullptr);
    forget_words();
  }
  text_excerpt(const text_excerpt&) = delete;
  text_excerpt& operator=(const text_excerpt&) = delete;
  ~text_excerpt() {
    s_.end = outer_end_;
    s_.use_feed(outer_feed_);
    forget_words();
  }

 private:
  /// A word is shorter where it is cut off.
  void forget_words() {
    if (!s_.grammar.net.lexicons.empty()) s_.recent.clear();
  }

  session& s_;
  const char* outer_end_;
  feed* outer_feed_;
};

/// While one lives, each query notes how far it looks, or need not.
class careful_session {
 public:
  explicit careful_session(session& s, bool is_careful = true)
      : s_(s), was_careful_(std::exchange(s.is_careful, is_careful)) {}
  careful_session(const careful_session&) = delete;
  careful_session& operator=(const careful_session&) = delete;
  ~careful_session() { s_.is_careful = was_careful_; }

 private:
  session& s_;
  bool was_careful_;
};

/// While one lives, walkers and searches may borrow the typed code's session. Each sets the count of
/// actions to its own, and what they leave in the memo holds only for that count.
class detour {
 public:
  explicit detour(session& s) : s_(s), actions_run_(s.hot.actions), own_binding_(s) { ++s.open_detours; }
  detour(const detour&) = delete;
  detour& operator=(const detour&) = delete;
  ~detour() {
    --s_.open_detours;
    s_.hot.actions = actions_run_;
    s_.reader.memo.clear();
  }

  [[nodiscard]] std::size_t actions_run() const { return actions_run_; }

 private:
  session& s_;
  std::size_t actions_run_;
  rebinding own_binding_;
};

}  // namespace augur::detail
