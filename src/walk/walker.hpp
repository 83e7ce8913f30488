#pragma once

// Parses on the ATN itself, making the typed code's choices but running none of the user's functions.
//
// The typed code keeps no record of its way, so that success costs nothing. Whatever needs one walks: errors
// are explained by walking behind it, and repair and profiles walk ahead of it.

#include "chart/course.hpp"
#include "run/linkage.hpp"
#include "walk/brackets.hpp"
#include "walk/round_skipper.hpp"

#include <deque>

namespace augur::detail {

/// A call or label that has begun and not ended.
struct activation {
  state_id opener;  // `none` if a checkpoint has forgotten it
  state_id resume;  // `none` for a label
  const char* began;
};

struct walk_point {
  state_id place;
  const char* at;
  std::size_t actions = 0;
  std::vector<activation> open{};  // outermost first
  open_brackets brackets{};
  held_binding bound{};
  std::string_view layout{};  // the last that was not empty
};

walk_point start_point(const program& grammar, scan_mode mode, const char* at);

/// The typed code's own position, with the calls that its frames show.
walk_point point_of(session& s, state_id place, const char* at);

class walker {
 public:
  enum class halt : std::uint8_t { no, finished, failed, acted, at_limit };

  walker(session& s, const linkage& linked, walk_point from);
  walker(const walker& other);
  walker& operator=(const walker&) = delete;
  ~walker() = default;

  /// Stops before the first step that looks as far as `limit`, if there is one; and after an action if told
  /// to.
  halt run(const char* limit, bool stops_after_actions = false);

  /// One state. A step that fails, or is at the limit, leaves the point as it was.
  halt step(const char* limit = nullptr);

  /// At `choice`, or just after it: takes this alternative, whatever prediction says.
  void take(state_id choice, std::uint32_t alternative) {
    point_.place = net_.target(choice, alternative);
    choices_.divert(alternative);
  }

  [[nodiscard]] const walk_point& point() const { return point_; }
  [[nodiscard]] std::uint32_t last_choice() const { return last_choice_; }
  [[nodiscard]] std::size_t depth() const { return depth_; }

  /// The furthest byte that a step has depended on since `forget_looks`, or null.
  [[nodiscard]] const char* looked() const { return looked_; }
  void forget_looks() { looked_ = nullptr; }

  /// Whether it has skipped a round so lately that a walk through that might have failed elsewhere.
  [[nodiscard]] bool has_just_skipped() const {
    return rounds_.looked() != nullptr && rounds_.looked() >= point_.at;
  }

  /// Whether a stretch of one-byte rounds is one step, and so is a round that can be skimmed.
  bool skips_rounds = true;

 private:
  void push_frame(const activation& call);
  void leave();
  bool skip_round(const atn_state& call, const char* limit);
  std::uint32_t decide(const char* limit);
  void count_call(const activation& call, int change);

  session& s_;
  const linkage& linked_;
  const network& net_;
  walk_point point_;
  course choices_;
  round_skipper rounds_;
  std::deque<frame> frames_;
  const frame* top_ = nullptr;
  std::size_t depth_ = 0;    // of the rules that would be tree nodes
  std::size_t nesting_ = 0;  // no more than the typed code counts towards `max_depth`
  const char* looked_ = nullptr;
  std::uint32_t last_choice_ = none;
};

/// A point nearer to `limit`, if `from` is a choice that looks that far from a long way off. It is on the
/// first derivation that gets there; following them all would take too long.
walk_point close_in(session& s, const linkage& linked, walk_point from, const char* limit);

}  // namespace augur::detail
