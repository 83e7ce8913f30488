#pragma once

#include <augur/detail/ids.hpp>

namespace augur::detail {

enum class call_set : std::uint32_t {};

/// Sets of calls, as a graph in which a union is one more vertex. An algebra can thus keep, say, the calls
/// that a piece of grammar can begin with, at a constant cost for each node. `none` is the empty set.
class call_sets {
 public:
  /// One call, or else a union.
  struct vertex {
    rule_id callee = none;
    call_set left = none;
    call_set right = none;
  };

  constexpr call_set only(rule_id callee) { return vertices_.add({callee}); }

  constexpr call_set unite(call_set a, call_set b) {
    if (a == none || a == b) return b;
    return b == none ? a : vertices_.add({none, a, b});
  }

  constexpr const vertex& operator[](call_set id) const { return vertices_[id]; }
  [[nodiscard]] constexpr std::size_t size() const { return vertices_.size(); }

 private:
  id_vector<call_set, vertex> vertices_;
};

}  // namespace augur::detail
