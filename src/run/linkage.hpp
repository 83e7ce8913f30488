#pragma once

// Turns the sites that expressions planned into the tables and pointers that they run on.

#include "atn/first_byte.hpp"
#include "predict/session.hpp"

#include <deque>
#include <set>

namespace augur::detail {

struct linked_level {
  site first;  // the call of the alternatives that are not left-recursive
  site loop;   // the decision among the tails and the exit
  const linked_alternative* tails;
  std::uint32_t tail_count;
};

struct linked_lexeme {
  // What the byte after a one-byte symbol may start. Zero is neither.
  static constexpr std::uint8_t starts_layout = 1;
  static constexpr std::uint8_t starts_longer = 2;

  const lowered_lexeme* lexeme;
  const linked_query* words;
  const linked_query* layout;
};

/// An alternative that adds a tree node, named by rule number `rule`, when it ends.
struct recorded_alternative {
  linked_alternative inner;
  std::uint32_t rule;
  bool is_tail;
};

/// The sites for one way of parsing: whole or prefix, with a tree or without. Immutable once made.
class linkage {
 public:
  linkage(const program& grammar, scan_mode mode, bool records_tree);
  linkage(const linkage&) = delete;
  linkage& operator=(const linkage&) = delete;
  ~linkage() = default;

  [[nodiscard]] const linked_query* queries() const { return queries_.data(); }
  [[nodiscard]] const site& start() const { return start_; }

  /// The site of the decision at `id`. It has no table if the typed code never makes that decision.
  [[nodiscard]] const site& decision(state_id id) const { return decisions_[id]; }

  [[nodiscard]] scan_mode mode() const { return mode_; }

 private:
  void link_queries();
  void link_rules();
  void link_levels();
  const linked_alternative* link_alternatives(std::uint32_t rule, bool tails);
  site link(const site_plan& plan);
  site link_decision(state_id decision);
  site link_call(machine_id callee, state_id return_place);
  site link_query(query_id id);
  site link_lexeme(std::uint32_t index);
  site link_seed(std::uint32_t rule);
  const byte_run* share(const plain_bytes& bytes);
  const std::uint8_t* share(const symbol_table& table) { return tables_.insert(table).first->data(); }

  const program& grammar_;
  scan_mode mode_;
  bool records_tree_;
  std::vector<site> sites_;
  std::vector<linked_query> queries_;
  std::vector<state_id> asked_at_;  // by query
  std::vector<site> callees_;       // by machine
  std::vector<site> decisions_;     // by state
  std::vector<site> lexeme_sites_;
  site start_;

  // What the sites point to.
  std::set<symbol_table> tables_;
  std::deque<std::vector<linked_alternative>> alternatives_;
  std::deque<recorded_alternative> recorded_;
  std::deque<linked_level> levels_;
  std::deque<linked_lexeme> lexemes_;
  std::unordered_map<symbol_set, byte_run> runs_;
};

/// A `run_function` for a `recorded_alternative`.
const char* run_recorded(const void* alternative, context& c, const site* unused, const char* at, void* out);

}  // namespace augur::detail
