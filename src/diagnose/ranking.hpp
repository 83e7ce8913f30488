#pragma once

// Chooses what a message lists, of all that an error expected.

#include <functional>
#include <string>
#include <vector>

namespace augur::detail {

/// The rule or label in which something was wanted, which had begun before the error.
struct standing {
  bool is_optional = false;  // it could have ended there
  const char* began = nullptr;
  std::size_t scope = 0;

  /// Those that are open come first, and then the outer ones.
  friend bool operator<(const standing& a, const standing& b) {
    if (a.is_optional != b.is_optional) return b.is_optional;
    return a.is_outside(b);
  }
  [[nodiscard]] bool is_outside(const standing& other) const {
    return began != other.began ? std::less{}(began, other.began) : scope < other.scope;
  }
};

struct wanted_item {
  std::string name;
  standing where;
  bool is_blank = false;
};

struct listing {
  std::vector<std::string> open;      // what lets an open rule go on or close
  std::vector<std::string> optional;  // what would lengthen something that is complete
};

/// `items` are sorted by name.
listing choose_listed(const std::vector<wanted_item>& items);

/// Whether `open` has something that people write on the line of the token before it.
bool belongs_to_line_before(const std::vector<std::string>& open, bool is_at_end);

}  // namespace augur::detail
