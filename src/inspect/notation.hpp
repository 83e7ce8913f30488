#pragma once

// How the nodes of the grammar tree look to a reader. The EBNF and the diagrams show these few forms, so this
// is the only one of them that knows the types of node. Layout and functions are left out.

#include "grammar/collection.hpp"

#include <augur/findings.hpp>

#include <set>

namespace augur::detail {

enum class production_id : std::uint32_t {};

struct piece {
  enum class form : std::uint8_t {
    sequence,
    choice,
    repeat,  // its one part, from `least` to `most` times, which `text` says after it
    group,   // its parts under the heading `text`: a token, a lookahead, a permutation
    table,   // of operators: written as `text`, and drawn as its one part
    literal,
    characters,
    reference,
    special,  // what only code can match
  };

  form what = form::sequence;
  std::string text{};  // printable
  std::vector<piece> parts{};
  std::uint32_t least = 0;
  std::uint32_t most = 0;
  production_id target = none;  // of a reference
  node_id origin = none;        // of a literal

  /// Whether a repeat has numbers, and not `?`, `*` or `+`.
  [[nodiscard]] bool is_counted() const { return what == form::repeat && text.starts_with('{'); }
};

piece optional_piece(piece part);
piece starred_piece(piece round);
piece sequence_piece(std::vector<piece> parts);

/// A rule; or a long labelled token, which reads better on its own.
struct production {
  struct alternative {
    piece body;
    std::string_view rank{};  // what `right` and `same_level` have said of it
  };

  rule_place place;
  std::string symbol;  // the name in EBNF
  rule_id rule;        // itself, or the first with the label
  std::vector<alternative> alternatives{};
};

class notation {
 public:
  explicit notation(const collection& source);

  id_vector<production_id, production> productions;
  std::vector<rule_id> rules;  // the start expression and the user's rules; their productions come first

  /// `none` for a layout.
  [[nodiscard]] production_id production_of(rule_id rule) const { return by_rule_[rule]; }
  const production& operator[](rule_id rule) const { return productions[by_rule_[rule]]; }

  [[nodiscard]] piece piece_of(node_id id) const;

  /// Of a `separated` node: what comes after the first item.
  [[nodiscard]] piece rest_of_list(node_id id) const;

  /// Of an `operators` node: the levels that stand before an operand, or the others.
  [[nodiscard]] std::vector<piece> levels_of(node_id id, bool are_prefixes) const;

  /// The nodes of `rule` that its production shows, from left to right, each after its operands.
  [[nodiscard]] std::vector<node_id> nodes_of(rule_id rule) const;

 private:
  void list_nodes(node_id id, std::vector<node_id>& found) const;
  production_id add_production(rule_place place, rule_id rule);
  void name_long_labels();

  [[nodiscard]] std::vector<piece> pieces_of(node_list operands) const;
  [[nodiscard]] piece reference_to(production_id target) const;
  [[nodiscard]] piece literal_piece(node_id id) const;
  [[nodiscard]] piece label_piece(node_id id) const;
  [[nodiscard]] piece variable_piece(node_id id) const;
  [[nodiscard]] piece list_piece(node_id id) const;
  [[nodiscard]] piece table_piece(node_id id) const;
  [[nodiscard]] piece permutation_piece(node_id id) const;

  const grammar_tree& tree_;
  id_vector<set_id, std::array<std::string, 2>> sets_;  // as characters, and as bytes
  std::set<std::string> built_in_;                      // the symbols that no name of the user's may get
  id_vector<rule_id, production_id> by_rule_;
  id_vector<node_id, production_id> by_label_;
};

}  // namespace augur::detail
