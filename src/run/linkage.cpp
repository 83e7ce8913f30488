#include "run/linkage.hpp"

namespace augur::detail {

linkage::linkage(const program& grammar, scan_mode mode, bool records_tree)
    : grammar_(grammar),
      mode_(mode),
      records_tree_(records_tree),
      first_bytes_(grammar, mode, grammar.paths),
      sites_(grammar.net.sites.size()),
      callees_(grammar.net.machines.size()),
      decisions_(grammar.net.states.size()) {
  const network& net = grammar.net;
  link_queries();
  for (const rule_id id : grammar.source.rules.ids()) {
    if (grammar.source.rules[id].rule != nullptr) link_rule(id);
  }
  // A level's tails come before it.
  for (const machine_id id : net.machines.ids()) {
    if (net.machines[id].kind == machine_kind::tail) callees_[id] = link_callee(none, link_alternatives(id));
    if (net.machines[id].kind == machine_kind::level) link_level(id);
  }
  for (const lowered_lexeme& lexeme : grammar.source.lexemes) lexeme_sites_.add(link_lexeme(lexeme));
  for (const site_id id : net.sites.ids()) sites_[index_of(id)] = link(id);
  for (const site_block& block : net.tree.blocks)
    sites_[index_of(block.link)] = site::of_block(site_at(block.first), block.stride);
  start_ = link_call(network::start, grammar.last_place(mode));
}

void linkage::link_queries() {
  const network& net = grammar_.net;
  for (const query_id id : net.queries.ids()) {
    const query& asked = net.queries[id];
    const host code = asked.host == none ? host{} : grammar_.source.hosts[asked.host];
    const state_shape inner =
        asked.machine == none ? state_shape{} : grammar_.shape[net.entry_of(asked.machine)];
    queries_.add({.settled = grammar_.next.settled(id).data(),
                  .shape = grammar_.paths.inline_tokens ? code.shape : nullptr,
                  .object = code.object,
                  .sites = asked.sites == none ? nullptr : site_at(asked.sites),
                  .function = code.function,
                  .words = asked.kind == query_kind::word ? &grammar_.words_of(asked) : nullptr,
                  .spaces = net.is_layout(asked) ? share(first_bytes_.leading_spaces(asked)) : nullptr,
                  .id = id,
                  .is_memoised = inner.has_call && inner.has_query});
  }
}

/// `shift` is how far this round of a counted loop has its sites from those of the first.
std::vector<linked_alternative> linkage::link_alternatives(node_id choice, std::size_t shift) {
  const grammar_tree& tree = grammar_.net.tree;
  std::vector<linked_alternative> linked;
  for (const node_id each : tree.operands(choice)) {
    const alternative& code = grammar_.source.alternatives[tree[each].code()];
    linked.push_back({code.run, code.parser, site_at(tree[each].site + shift)});
  }
  return linked;
}

std::vector<linked_alternative> linkage::link_alternatives(machine_id rule_or_tail) {
  const machine& owner = grammar_.net.machines[rule_or_tail];
  std::vector<linked_alternative> linked = link_alternatives(owner.body, 0);
  if (!records_tree_ || rule_or_tail == network::start) return linked;
  for (linked_alternative& each : linked) {
    recorded_.push_back({each, owner.written, owner.kind == machine_kind::tail});
    each = {&run_recorded, &recorded_.back(), nullptr};
  }
  return linked;
}

void linkage::link_rule(rule_id rule) {
  const machine_id id = machine_of(rule);
  std::vector<linked_alternative> alternatives = link_alternatives(id);
  const state_id decision = alternatives.size() == 1 ? none : grammar_.net.entry_of(id);
  callees_[id] = link_callee(decision, std::move(alternatives));
}

void linkage::link_level(machine_id level) {
  const network& net = grammar_.net;
  const atn_state& first = net.states[net.entry_of(level)];
  const std::span<const state_id> rounds = net.targets(net.states[first.next]);
  std::vector<linked_alternative>& tails = alternatives_.emplace_back();
  for (const state_id call : rounds.first(rounds.size() - 1))
    tails.push_back(*callees_[net.states[call].callee()].alternatives());
  levels_.push_back({link_call(first.callee(), first.next), link_decision(first.next), tails.data(),
                     static_cast<std::uint32_t>(tails.size())});
  const run_function grow = grammar_.source.rules[net.machines[level].written].rule->body.grow;
  callees_[level] = link_callee(none, {{grow, &levels_.back(), nullptr}});
}

site linkage::link(site_id id) {
  using enum node_type;
  const network& net = grammar_.net;
  const auto [origin, place] = net.sites[id];
  if (origin == none) return {};
  const node& planner = net.tree[origin];
  if (planner.is(lexeme)) return lexeme_sites_[planner.spelling()];
  if (const node_list operands = net.tree.operands(origin);
      planner.is(choice) && !operands.empty() && net.tree[operands.front()].is(alternative))
    return link_callee(place, link_alternatives(origin, index_of(id) - index_of(planner.site)));

  switch (const atn_state& state = net.states[place]; state.kind) {
    case op::choice: return link_decision(place);
    case op::call: return link_call(state.callee(), grammar_.return_place(state));
    case op::ask: return link_query(state.asked(), place);
    case op::left_operand:
      return link_callee(none,
                         {{grammar_.source.rules[planner.callee()].rule->body.take_seed, nullptr, nullptr}});
    case op::recovery:
      return site::of_recovery(*std::ranges::lower_bound(net.recoveries, place, {}, &recovery_point::opener),
                               net.after_close(place));
    default: return site::of_set(share(table_of(grammar_.next.bytes_taken(state))), net.set_of(state));
  }
}

site linkage::link_decision(state_id decision) {
  const bool is_star = grammar_.net.states[decision].is_star();
  return decisions_[decision] = site::of_decision(
             share(first_bytes_.table_for(decision)), decision, index_of(grammar_.start_of(decision, mode_)),
             is_star ? share(first_bytes_.plain_rounds(decision)) : nullptr);
}

/// A call in tail position. Without a `decision`, it takes the first alternative.
site linkage::link_callee(state_id decision, std::vector<linked_alternative> alternatives) {
  const site choice = decision != none ? link_decision(decision)
                                       : site::of_decision(share(symbol_table{}), none, none, nullptr);
  return site::of_call(choice, alternatives_.emplace_back(std::move(alternatives)).data(), none);
}

/// Unlinked for a rule that has no typed code, as those of the standard layout.
site linkage::link_call(machine_id callee, state_id return_place) {
  const site& called = callees_[callee];
  return called.is_linked() ? site::of_call(called, called.alternatives(), return_place) : site{};
}

site linkage::link_query(query_id id, state_id place) {
  const linked_query& asked = queries_[grammar_.same_query[id]];
  if (!grammar_.net.is_layout(grammar_.net.queries[id])) return site::of_query(asked.settled, asked, place);
  symbol_table needs_look{};
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol)
    needs_look[symbol] = asked.settled[symbol] != empty_match ? linked_lexeme::starts_layout : 0;
  return site::of_query(share(needs_look), asked, place);
}

site linkage::link_lexeme(const lowered_lexeme& lexeme) {
  const lexicon_queries& owner = grammar_.net.lexicons[lexeme.lexicon];
  const site layout = link_query(owner.layout, none);
  lexemes_.push_back({&lexeme, &queries_[owner.word], &layout.asked()});
  if (lexeme.text.size() != 1 || lexeme.word != no_word || lexeme.needs_boundary)
    return site::of_lexeme(nullptr, lexemes_.back(), none);
  symbol_table needs_look{};
  std::copy_n(layout.table(), symbol_count, needs_look.begin());
  for (const std::string& rest : lexeme.longer)
    needs_look[byte_at(rest.data())] = linked_lexeme::starts_longer;
  return site::of_lexeme(share(needs_look), lexemes_.back(), byte_at(lexeme.text.data()));
}

const byte_run* linkage::share(const plain_bytes& bytes) {
  const auto [run, is_new] =
      runs_.try_emplace(symbol_set{bytes.members}.set(end_symbol, bytes.takes_wide_characters));
  if (is_new)
    run->second = make_byte_run(bytes.members, bytes.takes_wide_characters, grammar_.paths.vector_scans);
  return &run->second;
}

}  // namespace augur::detail
