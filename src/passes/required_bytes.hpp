#pragma once

// What the text of every match has in it. Lookaheads consume nothing, and so add nothing.

#include <augur/detail/passes/evaluate.hpp>
#include <augur/detail/symbol_set.hpp>

namespace augur::detail {

struct required_algebra {
  struct value {
    symbol_set required;  // every match has each of these; it may be too small
    symbol_set allowed;   // and no other than these; it may be too large

    friend constexpr bool operator==(const value&, const value&) = default;
  };

  const grammar_tree& tree;

  static constexpr value nothing() { return {all_symbols(), {}}; }
  static constexpr value empty() { return {}; }
  static constexpr value star(const value& a) { return {{}, a.allowed}; }
  static constexpr value then(const value& a, const value& b) {
    return {a.required | b.required, a.allowed | b.allowed};
  }
  static constexpr value either(const value& a, const value& b) {
    return {a.required & b.required, a.allowed | b.allowed};
  }

  [[nodiscard]] constexpr value of(node_id id, const value& inside) const {
    using enum node_type;
    switch (const node& each = tree[id]; each.type) {
      case byte: return {only_symbol(each.value()), only_symbol(each.value())};
      case byte_set: return {{}, single_bytes(tree.sets[each.set()], last_byte)};
      case character: {
        const range_set& members = tree.sets[each.set()];
        symbol_set bytes = single_bytes(members, last_ascii);
        if (!members.empty() && members.ranges().back().last > last_ascii)
          bytes.set_range(last_ascii + 1, last_byte);
        return {{}, bytes};
      }
      case word:
      case scanner: return {{}, all_symbols()};
      case variable: return {{}, takes_text(each.use()) ? all_symbols() : symbol_set{}};
      case lookahead:
      case except: return {};
      default: return inside;
    }
  }
};

}  // namespace augur::detail
