#include "run/linkage.hpp"

namespace augur::detail {

linkage::linkage(const program& grammar, scan_mode mode, bool records_tree)
    : grammar_(grammar),
      mode_(mode),
      records_tree_(records_tree),
      sites_(grammar.net.sites.size()),
      asked_at_(grammar.net.queries.size(), none),
      callees_(grammar.net.machines.size()),
      decisions_(grammar.net.states.size()) {
  link_queries();
  link_rules();
  link_levels();
  for (std::uint32_t i = 0; i < grammar.whole.lexemes.size(); ++i) lexeme_sites_.push_back(link_lexeme(i));
  for (std::size_t i = 0; i < sites_.size(); ++i) sites_[i] = link(grammar.net.sites[i]);
  start_ = link_call(grammar.whole.rules.front().machine, grammar.last_place(mode));
}

void linkage::link_queries() {
  const network& net = grammar_.net;
  for (query_id id = 0; id < net.queries.size(); ++id) {
    const query& asked = net.queries[id];
    const state_shape inner =
        asked.machine == none ? state_shape{} : grammar_.shape[net.machines[asked.machine].entry];
    queries_.push_back(
        {.settled = grammar_.next.settled(id).data(),
         .shape = grammar_.paths.inline_tokens ? asked.shape : nullptr,
         .object = asked.object,
         .sites = asked.sites == none ? nullptr : sites_.data() + asked.sites,
         .words = asked.kind == query_kind::word ? &grammar_.whole.lexicons[asked.subject].words : nullptr,
         .spaces = grammar_.is_layout(asked) ? share(leading_spaces(grammar_, id)) : nullptr,
         .id = id,
         .is_memoised = inner.has_call && inner.has_query});
  }
  for (state_id id = 0; id < net.states.size(); ++id) {
    if (net.states[id].kind == op::ask) asked_at_[net.states[id].operand] = id;
  }
}

const linked_alternative* linkage::link_alternatives(std::uint32_t rule, bool tails) {
  const lowered_rule& lowered = grammar_.whole.rules[rule];
  std::vector<linked_alternative>& linked = alternatives_.emplace_back();
  for (const lowered_alternative& each : tails ? lowered.tails : lowered.alternatives) {
    linked.push_back({each.source->run, each.source->parser, sites_.data() + each.sites});
    if (!records_tree_ || rule == 0) continue;
    linked.back() = {&run_recorded, &recorded_.emplace_back(recorded_alternative{linked.back(), rule, tails}),
                     nullptr};
  }
  return linked.data();
}

void linkage::link_rules() {
  for (std::uint32_t index = 0; index < grammar_.whole.rules.size(); ++index) {
    const lowered_rule& rule = grammar_.whole.rules[index];
    site& callee = callees_[rule.machine];
    callee = rule.decision == none ? site{.table = share(symbol_table{})} : link_decision(rule.decision);
    callee.data = link_alternatives(index, false);
  }
}

void linkage::link_levels() {
  std::unordered_map<std::uint32_t, const linked_alternative*> tails;
  for (const precedence_level& level : grammar_.whole.levels) {
    const lowered_rule& rule = grammar_.whole.rules[level.rule];
    if (!tails.contains(level.rule)) tails[level.rule] = link_alternatives(level.rule, true);
    levels_.push_back(
        {link_call(rule.machine, level.head), link_decision(level.head), tails[level.rule], level.tails});
    alternatives_.push_back({{rule.definition->body.grow, &levels_.back(), nullptr}});
    callees_[level.machine] = {.table = share(symbol_table{}), .data = alternatives_.back().data()};
  }
}

site linkage::link(const site_plan& plan) {
  const network& net = grammar_.net;
  switch (plan.what) {
    case site_plan::kind::decision: return link_decision(plan.operand);
    case site_plan::kind::query: return link_query(plan.operand);
    case site_plan::kind::lexeme: return lexeme_sites_[plan.operand];
    case site_plan::kind::seed: return link_seed(plan.operand);
    case site_plan::kind::recovery:
      return {.data = &net.recoveries[plan.operand],
              .id = grammar_.place_after(net.recoveries[plan.operand])};
    case site_plan::kind::block: return {.data = sites_.data() + plan.operand};
    case site_plan::kind::call:
      return link_call(net.states[plan.operand].operand, grammar_.return_place(net.states[plan.operand]));
    case site_plan::kind::set: {
      const atn_state& state = net.states[plan.operand];
      return {.table = share(table_of(grammar_.next.bytes_taken(state))), .data = &net.sets[state.operand]};
    }
    default: return {};
  }
}

site linkage::link_decision(state_id decision) {
  site made{.table = share(first_byte_table(grammar_, decision, mode_)), .id = decision};
  if (grammar_.first_start[decision] != none) made.extra = grammar_.start_of(decision, mode_);
  if (grammar_.net.states[decision].is_star) made.data = share(plain_bytes_of(grammar_, decision, mode_));
  return decisions_[decision] = made;
}

const byte_run* linkage::share(const plain_bytes& bytes) {
  const auto [run, is_new] =
      runs_.try_emplace(symbol_set{bytes.members}.set(end_symbol, bytes.takes_wide_characters));
  if (is_new)
    run->second = make_byte_run(bytes.members, bytes.takes_wide_characters, grammar_.paths.vector_scans);
  return &run->second;
}

site linkage::link_call(machine_id callee, state_id return_place) {
  site made = callees_[callee];
  made.id = return_place;
  return made;
}

site linkage::link_seed(std::uint32_t rule) {
  alternatives_.push_back({{grammar_.whole.rules[rule].definition->body.take_seed, nullptr, nullptr}});
  return {.table = share(symbol_table{}), .data = alternatives_.back().data()};
}

/// For layout, `table` has the symbols at which it is not surely empty.
site linkage::link_query(query_id id) {
  const linked_query& asked = queries_[grammar_.whole.same_query[id]];
  site made{.table = asked.settled, .data = &asked, .id = asked_at_[id]};
  if (!grammar_.is_layout(grammar_.net.queries[id])) return made;
  symbol_table needs_look{};
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol)
    needs_look[symbol] = asked.settled[symbol] != empty_match ? 1 : 0;
  made.table = share(needs_look);
  return made;
}

site linkage::link_lexeme(std::uint32_t index) {
  const lowered_lexeme& lexeme = grammar_.whole.lexemes[index];
  const site layout = link_query(lexeme.lexicon->layout_query);
  site made{.data = &lexemes_.emplace_back(linked_lexeme{&lexeme, &queries_[lexeme.lexicon->word_query],
                                                         static_cast<const linked_query*>(layout.data)})};
  if (lexeme.text.size() != 1 || lexeme.word != no_word || lexeme.needs_boundary) return made;
  symbol_table needs_look{};
  std::copy_n(layout.table, symbol_count, needs_look.begin());
  for (const std::string& rest : lexeme.longer)
    needs_look[byte_at(rest.data())] = linked_lexeme::starts_longer;
  made.table = share(needs_look);
  made.extra = byte_at(lexeme.text.data());
  return made;
}

}  // namespace augur::detail
