#pragma once

// A token that looks no further than its next byte and does not recurse is a regular language, whatever rules
// it is spelt with. If its DFA is small, that is made at once. It runs from a plain table, and a skim steps
// through it as if no token had been written.

#include "atn/alphabet.hpp"

#include <map>

#include <augur/options.hpp>

#include <vector>

namespace augur::detail {

/// Its columns are the inner classes of bytes, and then the classes of characters beyond ASCII.
struct token_automaton {
  static constexpr std::uint8_t dead = 0;
  static constexpr std::uint8_t start = 1;

  /// A longer look that comes to nothing is left to the lookahead DFA, which charges for it.
  static constexpr std::ptrdiff_t furthest_in_vain = 64;

  struct row {
    bool accepts = false;
    const byte_run* loop = nullptr;  // the bytes that lead back here, if any do
  };

  std::vector<row> rows{row{}};
  std::vector<std::uint8_t> targets;
  std::size_t width = 0;
  bool reads_characters = false;  // else a byte beyond ASCII is a symbol like any other

  [[nodiscard]] std::uint8_t next(std::uint32_t state, std::size_t column) const {
    return targets[state * width + column];
  }

  struct outcome {
    const char* end;      // of the longest match, or null
    const char* stopped;  // at the symbol that nothing takes
  };
  [[nodiscard]] outcome run(const alphabet& symbols, const char* at, const char* end,
                            std::uint32_t state = start) const;
};

class token_automata {
 public:
  token_automata(const automaton& grammar, const id_vector<query_id, query_id>& same_query,
                 const alphabet& symbols, const tuning& paths);

  /// Null if the query has none.
  [[nodiscard]] const token_automaton* of(query_id token) const { return by_query_[token]; }

  [[nodiscard]] bool empty() const { return all_.empty(); }

 private:
  void add_loops(token_automaton& made, const alphabet& symbols, bool uses_vectors);

  std::map<query_id, token_automaton> all_;
  std::map<symbol_set, byte_run> loops_;
  id_vector<query_id, const token_automaton*> by_query_;
};

}  // namespace augur::detail
