#pragma once

// FIRST in the engine's terms: what the next byte can be. The sets may be too large, never too small.

#include <augur/detail/passes/first.hpp>
#include <augur/detail/passes/shapes.hpp>
#include <augur/detail/passes/solve.hpp>
#include <augur/detail/symbol_set.hpp>

namespace augur::detail {

using next_symbols = first_sets<symbol_set>;

/// A tree's sets, as the bytes that they stand for.
class set_bytes {
 public:
  constexpr set_bytes() = default;

  constexpr explicit set_bytes(const grammar_tree& tree) {
    for (const range_set& set : tree.sets)
      sets_.add({single_bytes(set, last_byte), single_bytes(set, last_ascii), lead_bytes(set)});
  }

  /// The bytes that a match of the set can start with.
  [[nodiscard]] constexpr const symbol_set& leads(set_id id, bool is_of_bytes) const {
    return is_of_bytes ? sets_[id].as_bytes : sets_[id].leads;
  }

  /// Those that are a whole match.
  [[nodiscard]] constexpr const symbol_set& whole(set_id id, bool is_of_bytes) const {
    return is_of_bytes ? sets_[id].as_bytes : sets_[id].ascii;
  }

 private:
  struct entry {
    symbol_set as_bytes;
    symbol_set ascii;
    symbol_set leads;
  };

  id_vector<set_id, entry> sets_;
};

/// The symbols at which a piece of grammar surely matches, and consumes unless it is at the input's end.
/// These sets may be too small, never too large.
struct sure_algebra {
  struct value {
    symbol_set symbols{};
    bool finishes = false;
    bool never_fails = false;  // as a token may not, though it cannot choose to be empty

    friend constexpr bool operator==(const value&, const value&) = default;
  };

  const grammar_tree& tree;
  const set_bytes& bytes;
  const values_by_node<shape_algebra>& shapes;

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {{}, true, true}; }
  static constexpr value star(const value& a) { return {a.symbols, true, true}; }

  static constexpr value then(const value& a, const value& b) {
    return {(b.never_fails ? a.symbols : symbol_set{}) | (a.finishes ? b.symbols : symbol_set{}),
            a.finishes && b.finishes, a.never_fails && b.never_fails};
  }

  static constexpr value either(const value& a, const value& b) {
    return {a.symbols | b.symbols, a.finishes || b.finishes, a.never_fails || b.never_fails};
  }

  [[nodiscard]] constexpr value of(node_id id, const value& inside) const {
    using enum node_type;
    switch (const node& each = tree[id]; each.type) {
      case byte: return {only_symbol(each.value())};
      case byte_set:
      case character: return {bytes.whole(each.set(), each.is_of_bytes())};
      case end_of_input: return {only_symbol(end_symbol)};
      case lookahead:
      case except: return {};
      default: {
        const bool is_leaf = tree.operands(id).empty() && tree.rule_run_by(each) == none;
        return {inside.symbols, shapes[id].finishes, shapes[id].finishes || (!is_leaf && inside.never_fails)};
      }
    }
  }
};

/// The `Sets` of a `first_algebra`.
struct byte_sets {
  using set = symbol_set;

  const grammar_tree& tree;
  const set_bytes& bytes;
  const values_by_node<sure_algebra>& sure;

  static constexpr set no_symbols() { return {}; }
  static constexpr set every_symbol() { return all_symbols(); }
  static constexpr set unite(const set& a, const set& b) { return a | b; }
  static constexpr set meet(const set& a, const set& b) { return a & b; }

  /// The symbols at which a lookahead's operand surely matches.
  [[nodiscard]] constexpr set surely_matching(node_id operand) const {
    return sure[operand].finishes ? all_symbols() : sure[operand].symbols;
  }

  [[nodiscard]] constexpr next_symbols of(node_id id, const next_symbols& inside) const {
    using enum node_type;
    switch (const node& each = tree[id]; each.type) {
      case byte: return {only_symbol(each.value()), {}};
      case byte_set:
      case character:
      case scanner:
      case word: return {bytes.leads(each.set(), each.is_of_bytes()), {}};
      case end_of_input: return {{}, only_symbol(end_symbol)};
      case anything: return {all_symbols(), {}};
      case variable:
        return {each.takes_variable_text() ? all_symbols().reset(end_symbol) : symbol_set{}, all_symbols()};
      case token:
      case layout:
        // A token that can surely take the next byte will not settle for the empty text.
        return {inside.first, inside.empty & ~symbol_set{sure[id].symbols}.reset(end_symbol)};
      case lookahead:
        return {{}, each.must_match() ? inside.first | inside.empty : ~surely_matching(tree.inside(id))};
      case except: return {{}, all_symbols()};
      default: return inside;
    }
  }
};

}  // namespace augur::detail
