#pragma once

// Drafts the plan of a static grammar from its ATN.

#include <augur/detail/atn/first_byte.hpp>
#include <augur/detail/atn/tail_calls.hpp>
#include <augur/detail/hash.hpp>
#include <augur/detail/static/collector.hpp>
#include <augur/detail/static/plan.hpp>

namespace augur::detail {

class planner {
 public:
  constexpr planner(const static_program& grammar, scan_mode mode, draft_plan& made)
      : grammar_(grammar),
        net_(grammar.net),
        mode_(mode),
        made_(made),
        first_bytes_(grammar, mode),
        answers_(net_.queries.size(), none),
        sets_(net_.tree.sets.size(), none),
        ranges_(net_.tree.sets.size(), none) {}

  constexpr void run(std::size_t definitions) && {
    if (net_.sites.size() + definitions > largest_plan.sites || definitions > largest_plan.rules)
      return refuse_size();
    made_.used = {.sites = net_.sites.size(), .hosts = 1, .rules = definitions};
    made_.needs_engine = grammar_.shape.reads_state || !net_.recoveries.empty();
    made_.has_guessed_sets = grammar_.has_guessed_sets;
    made_.last_place = grammar_.last_place(mode_);
    for (const site_id id : net_.sites.ids()) plan_site(net_.sites[id], made_.sites[index_of(id)]);
    for (const site_block& block : net_.tree.blocks) made_.sites[index_of(block.link)] = with_block(block);
    const lean_vector<std::uint32_t> recursions = tail_recursions(grammar_);
    for (const rule_id id : grammar_.definitions.ids()) {
      if (grammar_.definitions[id] != none) plan_rule(id, recursions[index_of(id)] != on_no_cycle);
    }
    for (const lexicon_id id : net_.lexicons.ids()) plan_layout(id);
  }

 private:
  constexpr void refuse_size() {
    if (made_.fault.size == 0)
      made_.fault.append("the grammar is too large for a static_grammar; make a parser of it at run time");
  }

  /// Gives its index.
  template <class T, std::size_t Room>
  constexpr std::uint32_t add(T (&all)[Room], std::size_t& used, const T& item) {
    if (used + 1 == Room) refuse_size();
    all[used] = item;
    return static_cast<std::uint32_t>(used + 1 == Room ? used : used++);
  }

  constexpr std::uint32_t add_table(const symbol_table& table) {
    return add(made_.tables, made_.used.tables, table);
  }

  static constexpr planned_site with_block(const site_block& block) {
    planned_site made{};
    made.block = index_of(block.first);
    made.stride = block.stride;
    return made;
  }

  constexpr void plan_site(site_plan found, planned_site& made) {
    if (found.origin == none) return;
    const node& origin = net_.tree[found.origin];
    if (origin.is(node_type::lexeme)) return plan_lexeme(grammar_.source.lexemes[origin.spelling()], made);
    if (origin.is(node_type::layout)) made.lexicon = origin.lexicon();
    if (origin.is(node_type::layout, node_type::word, node_type::recovery)) return;
    const atn_state& state = net_.states[found.state];
    switch (state.kind) {
      case op::choice: return plan_decision(found.state, made);
      case op::call: return plan_call(state, made);
      case op::left_operand: made.is_left_operand = true; return;
      case op::bind: return;
      case op::ask: return plan_query(state.asked(), made);
      default: return plan_set(state, made);
    }
  }

  constexpr void plan_decision(state_id decision, planned_site& made) {
    const atn_state& state = net_.states[decision];
    const bool is_inner = net_.machines[state.machine].is_inner();
    lean_vector<symbol_set> settled = first_bytes_.settled_symbols(decision);
    // On a symbol that nothing takes, a token fails whichever way it goes. So that needs no test here.
    if (is_inner && !settled.empty())
      settled.back() |= ~(grammar_.next[decision].first | grammar_.next[decision].empty);
    made.place = decision;
    made.table = share(settled);
    if (state.is_star()) {
      const plain_bytes plain = first_bytes_.plain_rounds(decision);
      made.plain_rounds = share(plain);
      made.ends_with_run = settled.back() == ~plain.members;
    }
    if (is_inner) return;
    symbol_set open = grammar_.next.select(decision, state.machine, mode_);
    for (const symbol_set& each : settled) open &= ~each;
    made.is_contested = open.any();
    made_.predicts = made_.predicts || made.is_contested;
  }

  /// Takes each alternative whose symbols are in one or two rows, while there is room.
  static constexpr planned_tests tests_for(const lean_vector<symbol_set>& settled) {
    planned_tests made{};
    std::size_t used = 0;
    symbol_set rest = all_symbols();
    bool has_all = true;
    for (std::size_t i = 0; i < settled.size() && i < unsettled; ++i) {
      made.rest = static_cast<std::uint8_t>(i);
      made.settle_rest = rest == settled[i];
      if (made.settle_rest) return made;
      if (const std::size_t rows = settled[i].row_count(); rows > 2 || used + rows > std::size(made.tests)) {
        has_all = false;
        continue;
      }
      const std::size_t before = used;
      settled[i].for_each([&](std::size_t symbol) {
        if (used == before || !settled[i][symbol - 1])
          made.tests[used++] = {{static_cast<std::uint16_t>(symbol), 0}, made.rest};
        ++made.tests[used - 1].count;
      });
      rest &= ~settled[i];
    }
    made.rest = unsettled;
    made.settle_rest = has_all;
    return made;
  }

  constexpr void plan_call(const atn_state& call, planned_site& made) const {
    made.return_place = grammar_.return_place(call);
    made.has_frame = made.return_place != none;
    made.depth =
        is_tail_call(grammar_, call) && grammar_.yields_value[net_.machines[call.machine].written] == 0 ? 0
                                                                                                        : 1;
    made.callee = call.callee();
  }

  constexpr void plan_query(query_id id, planned_site& made) {
    const query& asked = net_.queries[id];
    made.table = answers_to(id);
    if (asked.kind != query_kind::where && asked.kind != query_kind::scanner) return;
    const host& code = grammar_.source.hosts[asked.host];
    made.host = add(made_.hosts, made_.used.hosts, {code.function, code.callable, asked.first_is_bytes});
    if (asked.first != none) plan_ranges(asked.first, made);
  }

  constexpr void plan_set(const atn_state& state, planned_site& made) {
    // A set of bytes and one of characters differ in their table only beyond ASCII.
    std::uint32_t own = none;
    std::uint32_t& known =
        state.is(op::character) || net_.set_of(state).is_ascii() ? sets_[state.set()] : own;
    if (known == none) known = add_table(table_of(grammar_.next.bytes_taken(state)));
    made.table = known;
    if (state.is(op::character) && !net_.set_of(state).is_ascii()) plan_ranges(state.set(), made);
    if (const range_set& members = net_.set_of(state); members.is_ascii() && members.ranges().size() == 1) {
      const auto [first, last] = members.ranges().front();
      made.only_row = {static_cast<std::uint16_t>(first), static_cast<std::uint16_t>(last - first + 1)};
    }
  }

  constexpr void plan_ranges(set_id id, planned_site& made) {
    const lean_vector<code_range>& ranges = net_.tree.sets[id].ranges();
    if (ranges_[id] == none) {
      ranges_[id] = static_cast<std::uint32_t>(made_.used.ranges);
      for (const code_range range : ranges) add(made_.ranges, made_.used.ranges, range);
    }
    made.first_range = ranges_[id];
    made.range_count = static_cast<std::uint32_t>(ranges.size());
  }

  constexpr void plan_lexeme(const lowered_lexeme& lexeme, planned_site& made) {
    made.lexicon = lexeme.lexicon;
    made.is_word = lexeme.word != no_word;
    made.ends_in_word = made.is_word || lexeme.needs_boundary;
    made_.ignores_case |= !grammar_.source.lexicons[lexeme.lexicon].words.is_case_sensitive();
    made.has_longer = !lexeme.longer.empty();
    if (!made.has_longer) return;
    made_.has_longer_operators = true;
    symbol_set next;
    for (const std::string_view rest : lexeme.longer) next.set(byte_at(rest.data()));
    made.table = share({~next, next});
  }

  constexpr void plan_rule(rule_id id, bool is_tail_recursive) {
    constexpr std::size_t few_sites = 4;
    const tree_rule& written = net_.tree.rules[id];
    const machine& own = net_.machines[machine_of(id)];
    planned_rule& made = made_.rules[grammar_.definitions[id]];
    made.is_left_recursive = own.kind == machine_kind::goal;
    made.needs_engine = made.is_left_recursive || is_tail_recursive;
    made.is_small = !made.needs_engine && !grammar_.shape[own.entry].has_call
                    && index_of(written.end_of_sites) - index_of(written.first_site) <= few_sites;
    made.first_alternative = static_cast<std::uint32_t>(made_.used.alternatives);
    for (const node_id each : net_.tree.operands(written.body))
      add(made_.alternatives, made_.used.alternatives, index_of(net_.tree[each].site));
    if (!made.is_left_recursive && net_.tree.operands(written.body).size() != 1) {
      made.decision = add(made_.sites, made_.used.sites, {});
      plan_decision(own.entry, made_.sites[made.decision]);
    }
    made_.has_engine_rules = made_.has_engine_rules || made.needs_engine;
    made_.predicts = made_.predicts || made.needs_engine;
    made_.has_calls = made_.has_calls || (id != grammar_tree::start && !made.is_small);
  }

  constexpr void plan_layout(lexicon_id id) {
    const query_id layout = net_.lexicons[id].layout;
    add(made_.layouts, made_.used.layouts,
        {answers_to(layout), share(first_bytes_.leading_spaces(net_.queries[layout])),
         index_of(net_.tree.lexicons[id].shape_sites)});
  }

  constexpr std::uint32_t answers_to(query_id id) {
    if (answers_[id] == none) answers_[id] = add_table(grammar_.next.settled(id));
    return answers_[id];
  }

  /// `settled` has the symbols of each alternative.
  constexpr std::uint32_t share(const lean_vector<symbol_set>& settled) {
    std::uint64_t digest = 0;
    for (const symbol_set& each : settled) digest = mix(digest, each.hash());
    for (const known_table& each : decisions_) {
      if (each.digest == digest && each.settled == settled) return each.index;
    }
    const std::uint32_t index = add_table(first_byte_tables::table_for(settled));
    made_.tests[index] = tests_for(settled);
    decisions_.add({digest, settled, index});
    return index;
  }

  constexpr std::uint32_t share(plain_bytes bytes) {
    bytes.takes_wide_characters = bytes.takes_wide_characters && !grammar_.has_guessed_sets;
    for (std::uint32_t index = 0; index < runs_.size(); ++index) {
      if (runs_[index] == bytes) return index;
    }
    runs_.push_back(bytes);
    return add(made_.runs, made_.used.runs, make_byte_run(bytes.members, bytes.takes_wide_characters, true));
  }

  enum class table_id : std::uint32_t {};

  struct known_table {
    std::uint64_t digest;
    lean_vector<symbol_set> settled;
    std::uint32_t index;
  };

  const static_program& grammar_;
  const network& net_;
  scan_mode mode_;
  draft_plan& made_;
  first_byte_tables first_bytes_;
  id_vector<query_id, std::uint32_t> answers_;
  id_vector<set_id, std::uint32_t> sets_;
  id_vector<set_id, std::uint32_t> ranges_;
  id_vector<table_id, known_table> decisions_;
  lean_vector<plain_bytes> runs_;
};

template <const auto& Grammar, scan_mode Mode>
inline constexpr draft_plan draft_for = [] {
  draft_plan made{};
  static_program grammar;
  assemble_static<Grammar>(grammar);
  if (grammar.fault) {
    grammar.source.describe(grammar.fault, {}, made.fault);
  } else {
    planner{grammar, Mode, made}.run(grammar_type<Grammar>::size);
  }
  return made;
}();

template <const auto& Grammar, scan_mode Mode>
inline constexpr auto plan_for = trimmed<draft_for<Grammar, Mode>.used>(draft_for<Grammar, Mode>);

}  // namespace augur::detail
