#pragma once

// The alternatives that begin with the same actions. Those are on the path taken whichever wins, so
// they can run before the choice is made, and the predicates behind them need not be guessed at.
//
// A *group* is some alternatives of one choice, with the *elements* that each has next, up to the first that
// acts. Those of its members that go on alike form inner groups.

#include <augur/detail/ids.hpp>

namespace augur::detail {

enum class group_id : std::uint32_t {};

struct shared_beginnings {
  struct group {
    node_id choice;
    group_id outer;
    lean_vector<std::uint32_t> members;  // the first one's elements are run for all
  };

  struct element {
    group_id group = none;
    std::uint32_t alternative = 0;
    bool is_last = false;
  };

  id_vector<group_id, group> groups;  // those of one choice are consecutive, each before its inner ones
  id_vector<node_id, group_id> first_group;
  id_vector<node_id, element> elements;
};

}  // namespace augur::detail
