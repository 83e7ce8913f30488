#pragma once

// The ATN read as a plain context-free grammar, which has each derivation exactly once.
//
// Goals prefer some derivations and leave out others. So here a left-recursive rule is just a choice among
// its alternatives, whose corners are calls like any other. Whatever else a match depends on is unfolded into
// *variants* of its machine: what precedence asks of it, and whether an action has been passed before it and
// in it. A *point* is a state within one variant.

#include "atn/program.hpp"

namespace augur::detail {

enum class variant_id : std::uint32_t {};
enum class point_id : std::uint32_t {};
enum class arc_id : std::uint32_t {};

enum class unfolding_kind : std::uint8_t {
  all,
  by_precedence,
  for_inspector,  // by precedence, in step with a parse that runs the actions, and with a join at each choice
};

enum class point_kind : std::uint8_t {
  stop,
  call,
  test,     // consumes, or asks a query
  unknown,  // a scanner that reads the state, behind an action
  action,   // for the inspector, if anything reads the state

  // These have any number of arcs.
  choice,
  alternatives,  // of a left-recursive rule
  fork,          // between calls that will pass an action and will not
};

struct point {
  point_kind kind = point_kind::stop;
  bool is_join = false;  // ways meet here, so a chart must keep an item for it
  variant_id owner = none;
  state_id source = none;
  variant_id callee = none;
  arc_id first_arc = none;
  std::uint32_t arc_count = 0;
  arc_id way_in = none;  // unless it is a join, or its variant's entry
};

/// Each end is `none` if it leads nowhere.
struct arc {
  point_id from;
  point_id to;    // where nothing is consumed
  point_id aged;  // where something is
};

struct machine_variant {
  /// Where it begins, past the choices that need no item.
  struct start {
    point_id place;
    arc_id via;
  };

  /// A call that begins its variant, and must consume. A variant that reads variables has none.
  struct corner {
    variant_id caller;
    arc_id back;
    point_id resume;
  };

  machine_id machine = none;
  rule_id rule = none;  // unless it is a part or the start expression
  bool may_be_empty = false;
  variable_set free_variables = 0;
  point_id entry = none;
  point_id stop = none;
  std::vector<start> starts{};            // other than its corners
  std::vector<variant_id> begins_with{};  // the callees of its corners
  std::vector<corner> corners_of{};       // the corners that call it
};

struct point_set {
  const std::uint64_t* words = nullptr;

  [[nodiscard]] bool contains(point_id id) const {
    return id != none && (words[index_of(id) / 64] >> index_of(id) % 64 & 1U) != 0;
  }
};

class unfolding {
 public:
  static constexpr variant_id start{0};
  static constexpr std::size_t most_points = 4'000'000;

  unfolding(const program& source, unfolding_kind kind);

  const program& grammar;
  id_vector<variant_id, machine_variant> variants;
  id_vector<point_id, point> points;
  id_vector<arc_id, arc> arcs;

  bool has_action_points = false;

  /// If so, it is unfinished and of no use.
  [[nodiscard]] bool is_too_large() const { return points.size() > most_points; }

  /// The points from which anything can go on, if `symbol` comes next.
  [[nodiscard]] point_set allowed_by(std::size_t symbol) const { return {&allowed_[symbol * row_size_]}; }

  /// The rule of which a match ends at `place`, or `none`.
  [[nodiscard]] rule_id rule_ended_at(point_id place) const {
    return points[place].kind == point_kind::stop ? variants[points[place].owner].rule : none;
  }

  [[nodiscard]] const machine& machine_at(point_id place) const {
    return grammar.net.machines[variants[points[place].owner].machine];
  }

  [[nodiscard]] std::uint32_t number_of(arc_id id) const {
    return index_of(id) - index_of(points[arcs[id].from].first_arc);
  }

  /// Calls `visit` with each arc since the last join or entry, from `last` backwards.
  void for_each_arc_back(arc_id last, auto visit) const {
    for (; last != none; last = points[arcs[last].from].way_in) visit(last);
  }

  /// Whether `call` may be a left-recursive alternative's corner; and if `is_silent`, with no function or
  /// predicate before it.
  [[nodiscard]] bool may_be_corner(point_id call, bool is_silent) const;

 private:
  void find_joins(bool is_for_inspector);
  void find_starts(variant_id id);
  [[nodiscard]] next_symbols next_at(const point& place) const;
  [[nodiscard]] id_vector<variant_id, symbol_set> find_follow() const;
  void fill_lookahead();

  std::vector<std::uint64_t> allowed_;  // a row of points for each symbol
  std::size_t row_size_ = 0;
  id_vector<state_id, const corner*> corners_;
};

/// Adds all the variants, points and arcs that the start reaches.
void unfold(unfolding& made, unfolding_kind kind);

}  // namespace augur::detail
