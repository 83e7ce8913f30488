#pragma once

// The general parser in its keeping form: Earley's method over the whole text, with a link for each way to
// each item.
//
// The recogniser's chart holds items as bits, which is enough to say whether a way exists. Here each has a
// number for links to name, and so there are as few as can be: only joins get one. Between two joins a
// *thread* runs on its own, through choices and tokens, and may get ahead of the position that is being
// filled. It then waits on the agenda.

#include "forest/shortcuts.hpp"
#include "predict/session.hpp"

#include <augur/detail/chart/agenda.hpp>

namespace augur::detail {

class forest_builder {
 public:
  /// `s` must have the whole text, of under 4 GiB.
  forest_builder(session& s, const unfolding& grammar, std::size_t max_bytes);

  /// Fills the positions before `limit`, with the state's answers as they are now.
  void run_until(const char* limit);

  /// Fills the rest. The forest is empty if the text has no derivation, or a limit has been passed.
  forest_graph finish();

  /// The same, and then fills `at` as far as each derivation's next action. What lies behind that has a
  /// position of its own, with the same offset, and so sees the state after the action that is about to run.
  void run_until_action(const char* at);

  /// If there is one, it is asked about each item that is longer than `short_span`.
  std::function<bool(const forest_item&)> keeps;
  std::uint32_t short_span = none;

  /// Where it has stopped at a scanner whose answer cannot be known, if it has.
  const char* unknown_at = nullptr;
  point_id unknown_place = none;

 private:
  /// Where a variant began, and what the variables hold in it now.
  struct setting {
    origin_id origin;
    binding_id bound = unbound;

    friend bool operator==(setting, setting) = default;
  };

  struct begun_variant {
    variant_id variant = none;
    binding_id bound = unbound;

    [[nodiscard]] bool is_empty() const { return variant == none; }
    [[nodiscard]] std::uint64_t hash() const { return mix(0, pack(variant, bound)); }
    friend bool operator==(begun_variant, begun_variant) = default;
  };

  struct thread {
    point_id place;
    arc_id via;
    item_id before;
    setting within;
    std::uint32_t at;
    std::uint32_t content_end;
  };

  struct last_answer {
    std::uint32_t at = none;
    reply given{};
  };

  [[nodiscard]] std::uint32_t offset_of(const char* at) const {
    return static_cast<std::uint32_t>(at - s_.text.begin);
  }
  [[nodiscard]] point_set allowed_at(std::uint32_t offset) const {
    return grammar_.allowed_by(s_.symbol(s_.text.begin + offset));
  }

  [[nodiscard]] const char* next_position() const;
  void open_position();
  void fill_position();
  void go_on_from(item_id id);
  void run(thread moving, bool is_leaving_item);
  void wait(const thread& early) { later_.add(s_.text.begin + early.at, early); }
  bool pass(thread& moving);
  bool choose(thread& moving);
  void note_unknown(const thread& stopped);
  const char* end_of_test(const atn_state& test, state_id id, std::uint32_t at);
  void call(const thread& arrived);
  void begin(variant_id callee, binding_id bound);
  std::span<const machine_variant::start> starts_under(begun_variant wanted);
  void complete(item_id match, setting within);
  bool takes_shortcut(item_id match, origin_id origin);
  void resume(const caller& waiting, item_id match, const forest_item& matched);
  void arrive(point_id place, setting within, std::uint32_t content_end, const forest_link& link);
  std::uint32_t& slot_of(point_id place, setting within, std::uint32_t content_end);
  void grow_slots();
  bool is_within_limits();

  session& s_;
  const unfolding& grammar_;
  std::size_t max_bytes_;
  binding_table::keeper keeper_;
  forest_draft draft_;
  caller_table callers_;
  shortcuts shortcuts_;
  agenda<thread> later_;
  id_vector<query_id, last_answer> answers_;
  std::size_t steps_charged_ = 0;
  std::size_t steps_ = 0;
  bool has_begun_ = false;
  bool has_skipped_ = false;

  // For the current position.
  std::uint32_t here_ = 0;
  point_set allowed_;
  origin_id origin_ = none;
  bool stops_at_actions_ = false;
  std::uint32_t first_item_ = 0;
  std::uint32_t next_item_ = 0;   // those before it have been gone on from
  std::size_t last_returns_ = 0;  // how many callers have ended with their call
  std::vector<thread> due_;
  open_table<begun_variant> begun_;   // those that read variables
  std::vector<setting> settings_;     // of its items
  std::vector<std::uint32_t> slots_;  // a hash table of its items, each plus one; an earlier one's is free
};

}  // namespace augur::detail
