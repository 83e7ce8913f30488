#pragma once

// The fewest tokens that a piece of grammar can match. Lookaheads and predicates count as passed.

#include <augur/detail/passes/evaluate.hpp>

#include <algorithm>

namespace augur::detail {

struct length_algebra {
  using value = std::uint32_t;

  enum class material : std::uint8_t { anything, literals };

  static constexpr value endless = 1U << 30U;
  static constexpr value scanner_length = 1000;  // nobody knows what one would take, so it is the last resort

  const grammar_tree& tree;
  material allowed;

  static constexpr value nothing() { return endless; }
  static constexpr value empty() { return 0; }
  static constexpr value star(value /*round*/) { return 0; }
  static constexpr value then(value a, value b) { return std::min(a + b, endless); }
  static constexpr value either(value a, value b) { return std::min(a, b); }

  [[nodiscard]] constexpr value of(node_id id, value inside) const {
    using enum node_type;
    const auto unless_literals = [this](value length) {
      return allowed == material::anything ? length : endless;
    };
    switch (const node& each = tree[id]; each.type) {
      case literal: return tree.text(each.text()).empty() ? 0 : 1;
      case byte:
      case byte_set:
      case character:
      case word: return unless_literals(1);
      case scanner: return unless_literals(scanner_length);
      case token:
      case layout: return inside == 0 ? 0 : unless_literals(inside);
      case lookahead:
      case except: return 0;
      default: return inside;
    }
  }
};

}  // namespace augur::detail
