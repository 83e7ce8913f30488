#pragma once

// What the compiler keeps of a static grammar's ATN: the tables and numbers that its typed code reads. It
// does for that code what linking does at start-up.
//
// Nothing that constant evaluation allocates outlives it, and an array's size must be known beforehand. So a
// plan is drafted in arrays that are far too large, which cost nothing until they are written, and then
// trimmed.

#include <augur/detail/byte_run.hpp>
#include <augur/detail/host.hpp>
#include <augur/detail/ids.hpp>
#include <augur/detail/range_set.hpp>

#include <array>
#include <string_view>

namespace augur::detail {

struct symbol_row {
  std::uint16_t first;
  std::uint16_t count;

  [[nodiscard]] constexpr bool has(std::size_t symbol) const { return symbol - first < count; }
};

/// The start of a decision's table, as comparisons. What follows one then need not look at the byte again.
struct planned_tests {
  struct test : symbol_row {
    std::uint8_t answer;
  };

  test tests[5];     // those that are not used have no symbols
  bool settle_rest;  // and then all other symbols have this answer:
  std::uint8_t rest;
};

/// A field that the site's kind does not name is zero.
struct planned_site {
  std::uint32_t table;

  // Of a decision.
  state_id place;
  std::uint32_t plain_rounds;
  bool ends_with_run;  // of a loop: each byte is a plain round, or ends it
  bool is_contested;   // some byte is neither settled by the table, nor an error

  // Of a call.
  bool has_frame;
  bool is_left_operand;
  std::uint8_t depth;
  state_id return_place;
  machine_id callee;

  // Of a block.
  std::uint32_t block;
  std::uint32_t stride;

  // Of a set, or of what a scanner starts with.
  std::uint32_t first_range;
  std::uint32_t range_count;
  symbol_row only_row;  // of a set that is one range of ASCII

  // Of a predicate or scanner, counted from 1.
  std::uint32_t host;

  // Of a lexeme or layout.
  lexicon_id lexicon;
  bool is_word;
  bool ends_in_word;
  bool has_longer;
};

struct planned_rule {
  std::uint32_t decision;  // its site
  std::uint32_t first_alternative;
  bool is_left_recursive;
  bool needs_engine;  // to run as a loop, since it is left-recursive or comes back by tail calls
  bool is_small;      // and calls nothing
};

struct planned_layout {
  std::uint32_t settled;  // its table
  std::uint32_t spaces;   // its run
  std::uint32_t shape_sites;
};

struct planned_host {
  host_function function;
  const any_function* callable;
  bool starts_with_byte;  // and not with a character
};

struct plan_sizes {
  std::size_t sites = 0;
  std::size_t tables = 0;
  std::size_t runs = 0;
  std::size_t ranges = 0;
  std::size_t hosts = 0;
  std::size_t rules = 0;
  std::size_t alternatives = 0;
  std::size_t layouts = 0;
};

struct plan_facts {
  bool needs_engine = false;  // for all of a parse, as it recovers or reads the state
  bool has_engine_rules = false;
  bool predicts = false;          // so the engine must be able to see the calls that are open
  bool has_calls = false;         // that take room on the stack
  bool has_guessed_sets = false;  // beyond ASCII
  // Where these are false, the compiler is spared code that it would drop only after much work.
  bool has_longer_operators = false;
  bool ignores_case = false;
  state_id last_place = none;
};

template <plan_sizes Sizes>
struct plan_of : plan_facts {
  // One more than is needed, so that no array is empty.
  planned_site sites[Sizes.sites + 1];
  symbol_table tables[Sizes.tables + 1];
  planned_tests tests[Sizes.tables + 1];
  byte_run runs[Sizes.runs + 1];
  code_range ranges[Sizes.ranges + 1];
  planned_host hosts[Sizes.hosts + 1];
  planned_rule rules[Sizes.rules + 1];                 // by the number of their definition
  std::uint32_t alternatives[Sizes.alternatives + 1];  // their first sites
  planned_layout layouts[Sizes.layouts + 1];
};

inline constexpr plan_sizes largest_plan{.sites = 65536,
                                         .tables = 8192,
                                         .runs = 512,
                                         .ranges = 65536,
                                         .hosts = 1024,
                                         .rules = 4096,
                                         .alternatives = 16384,
                                         .layouts = 64};

/// What is past its room is cut off.
struct fault_text {
  std::array<char, 512> text;
  std::size_t size;

  constexpr fault_text& append(std::string_view more) {
    size += more.copy(text.data() + size, text.size() - size);
    return *this;
  }
  [[nodiscard]] constexpr std::string_view view() const { return {text.data(), size}; }
};

struct draft_plan : plan_of<largest_plan> {
  plan_sizes used;
  fault_text fault;  // empty if the grammar is sound
};

template <plan_sizes Sizes>
constexpr plan_of<Sizes> trimmed(const draft_plan& draft) {
  plan_of<Sizes> made{};
  static_cast<plan_facts&>(made) = draft;
  const auto copy = [](auto& to, const auto& from, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) to[i] = from[i];
  };
  copy(made.sites, draft.sites, Sizes.sites);
  copy(made.tables, draft.tables, Sizes.tables);
  copy(made.tests, draft.tests, Sizes.tables);
  copy(made.runs, draft.runs, Sizes.runs);
  copy(made.ranges, draft.ranges, Sizes.ranges);
  copy(made.hosts, draft.hosts, Sizes.hosts);
  copy(made.rules, draft.rules, Sizes.rules);
  copy(made.alternatives, draft.alternatives, Sizes.alternatives);
  copy(made.layouts, draft.layouts, Sizes.layouts);
  return made;
}

}  // namespace augur::detail
