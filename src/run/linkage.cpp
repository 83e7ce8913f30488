#include "run/linkage.hpp"

#include "run/tail_calls.hpp"

namespace augur::detail {
namespace {

bool begins_rule(const network& net, const atn_state& call) {
  const machine& rule = net.machines[call.machine];
  const atn_state& entry = net.states[rule.entry];
  const auto is_call = [&](state_id target) { return &net.states[target] == &call; };
  return entry.is(op::choice) ? std::ranges::any_of(net.targets(entry), is_call) : is_call(rule.entry);
}

tuning tables_for(linkage_kind kind, tuning paths) {
  paths.first_byte_tables = paths.first_byte_tables && kind != linkage_kind::led;
  return paths;
}

}  // namespace

linkage::linkage(const program& grammar, scan_mode mode, linkage_kind kind)
    : grammar_(grammar),
      mode_(mode),
      kind_(kind),
      first_bytes_(grammar, mode, tables_for(kind, grammar.paths), kind == linkage_kind::streamed),
      sites_(grammar.net.sites.size()),
      callees_(grammar.net.machines.size()),
      decisions_(grammar.net.states.size()) {
  const network& net = grammar.net;
  link_queries();
  for (const machine_id id : net.machines.ids()) {
    if (net.machines[id].kind == machine_kind::goal)
      callees_[id] =
          link_callee(none, {{kind == linkage_kind::led ? &run_led_goal : &run_goal, &goals_[id], nullptr}});
  }
  for (const rule_id id : grammar.source.rules.ids()) {
    if (grammar.source.rules[id].rule != nullptr && !goals_.contains(machine_of(id))) link_rule(id);
  }
  link_tail_recursions();
  if (kind == linkage_kind::led) {
    link_led_goals();
  } else {
    for (auto& [id, goal] : goals_) link_goal(id, goal);
    link_routes();
    if (!has_tree() && grammar.paths.skims) link_skims();
  }
  for (const lowered_lexeme& lexeme : grammar.source.lexemes) lexeme_sites_.add(link_lexeme(lexeme));
  for (const shared_function& each : net.shared_functions) {
    const host& code = grammar.source.hosts[each.code];
    shared_steps_[each.entry] = {
        link_callee(none, {{code.run, code.object, site_at(each.sites)}}).without_depth(), code.value,
        each.next};
  }
  for (const site_id id : net.sites.ids()) sites_[index_of(id)] = link(id);
  for (const site_block& block : net.tree.blocks)
    sites_[index_of(block.link)] = site::of_block(site_at(block.first), block.stride);
  const site& start = callees_[network::start];
  start_ = site::of_call(start, start.alternatives(), grammar.last_place(mode));
}

const std::uint8_t* linkage::settled_answers(query_id id) {
  if (kind_ != linkage_kind::streamed) return grammar_.next.settled(id).data();
  symbol_table open_ended = grammar_.next.settled(id);
  open_ended[end_symbol] = unsettled;
  return share(open_ended);
}

void linkage::link_queries() {
  const network& net = grammar_.net;
  for (const query_id id : net.queries.ids()) {
    const query& asked = net.queries[id];
    const host code = asked.host == none ? host{} : grammar_.source.hosts[asked.host];
    const state_shape inner =
        asked.machine == none ? state_shape{} : grammar_.shape[net.entry_of(asked.machine)];
    queries_.add(
        {.settled = settled_answers(id),
         .shape = grammar_.paths.inline_tokens && (!inner.has_call || grammar_.tokens.of(id) == nullptr)
                      ? code.shape
                      : nullptr,
         .object = code.object,
         .sites = asked.sites == none ? nullptr : site_at(asked.sites),
         .function = code.function,
         .callable = code.callable,
         .words = asked.kind == query_kind::word ? &grammar_.words_of(asked) : nullptr,
         .spaces = net.is_layout(asked) ? share(first_bytes_.leading_spaces(asked), {})->data() : nullptr,
         .automaton = grammar_.tokens.of(id),
         .id = id,
         .is_memoised = inner.has_call && inner.has_query,
         .reads_variables = asked.reads_variables,
         .has_many_words = grammar_.has_many_words(id)});
  }
}

/// `shift` is how far this round of a counted loop, or copy of a rule, has its sites from those of the first.
linked_alternative linkage::link_alternative(node_id alternative, std::size_t shift) {
  const node& written = grammar_.net.tree[alternative];
  const struct alternative& code = grammar_.source.alternatives[written.code()];
  return {code.run, code.parser, site_at(written.site + shift)};
}

std::vector<linked_alternative> linkage::link_alternatives(node_id choice, std::size_t shift) {
  std::vector<linked_alternative> linked;
  for (const node_id each : grammar_.net.tree.operands(choice))
    linked.push_back(link_alternative(each, shift));
  return linked;
}

linked_alternative linkage::recorded(const linked_alternative& code, rule_id rule, bool is_step) {
  if (!has_tree() || rule == grammar_tree::start) return code;
  return {&run_recorded, &recorded_.emplace_back(recorded_alternative{code, rule, is_step}), nullptr};
}

const value_kind* linkage::value_of(machine_id id) const {
  const rule_definition* const rule = grammar_.source.rules[grammar_.net.machines[id].written].rule;
  return rule != nullptr ? rule->body.value : nullptr;
}

void linkage::link_rule(rule_id rule) {
  const machine_id id = machine_of(rule);
  std::vector<linked_alternative> alternatives = link_alternatives(grammar_.net.machines[id].body, 0);
  for (linked_alternative& each : alternatives) each = recorded(each, rule, false);
  const state_id decision = alternatives.size() == 1 ? none : grammar_.net.entry_of(id);
  callees_[id] = link_callee(decision, std::move(alternatives));
}

void linkage::link_tail_recursions() {
  recursions_ = tail_recursions(grammar_);
  for (const machine_id id : callees_.ids()) {
    if (recursions_[index_of(id)] != none && callees_[id].is_linked())
      recursion_entries_[id] = link_callee(none, {{&run_tail_recursion, &callees_[id], nullptr}});
  }
}

bool linkage::is_within_recursion(const atn_state& call) const {
  return is_tail_call(grammar_, call)
         && recursions_[index_of(call.callee())] == recursions_[index_of(call.machine)];
}

std::uint32_t linkage::depth_of(const atn_state& call) const {
  return is_tail_call(grammar_, call) && value_of(call.machine) == nullptr ? 0 : 1;
}

site linkage::link_call(const atn_state& call) {
  const machine_id callee = call.callee();
  const auto entry = recursion_entries_.find(callee);
  const bool is_within = is_within_recursion(call);
  // A route may skip a call that begins its rule, but no way round a recursion is made of those alone.
  if (entry != recursion_entries_.end() && is_within && !begins_rule(grammar_.net, call))
    return link_callee(
               none, {{&unwind_to_call,
                       &tail_targets_.emplace_back(tail_target{&callees_[callee], &entry->second}), nullptr}})
        .without_depth();
  const site& called = entry != recursion_entries_.end() && !is_within ? entry->second : callees_[callee];
  if (!called.is_linked()) return {};  // a rule with no typed code, as those of the standard layout
  const site made = site::of_call(called, called.alternatives(), grammar_.return_place(call));
  return depth_of(call) == 0 ? made.without_depth() : made;
}

machine_id linkage::machine_at(const site& call) const {
  for (const auto& [id, entry] : recursion_entries_) {
    if (&entry == &call) return id;
  }
  if (std::less{}(&call, sites_.data()) || !std::less{}(&call, sites_.data() + sites_.size())) return none;
  const state_id place =
      grammar_.net.sites[id_at<site_id>(static_cast<std::size_t>(&call - sites_.data()))].state;
  if (place == none) return none;
  const atn_state& state = grammar_.net.states[place];
  return state.is(op::call) ? state.callee() : state.machine;
}

/// A call, or a predicate that reads the state, which has changed by the time of the replay.
site linkage::link_replayed(state_id place) {
  const atn_state& state = grammar_.net.states[place];
  if (state.is(op::call)) {
    shared_steps_[place] = {link_call(state), value_of(state.callee()), state.next};
    return link_callee(none, {{&replay_call, nullptr, nullptr}}).without_depth();
  }
  passed_ = {.settled = share(table_of(all_symbols())), .id = grammar_.net.character_query};
  return site::of_query(passed_.settled, passed_, place);
}

site linkage::link(site_id id) {
  using enum node_type;
  const network& net = grammar_.net;
  const auto [origin, place] = net.sites[id];
  if (origin == none) return {};
  const node& planner = net.tree[origin];
  if (planner.is(lexeme)) return lexeme_sites_[planner.spelling()];
  if (planner.is(function)) return site::of_block(nullptr, 0);  // only its being linked matters
  if (const node_list operands = net.tree.operands(origin);
      planner.is(choice) && !operands.empty() && net.tree[operands.front()].is(alternative))
    return link_callee(place, link_alternatives(origin, index_of(id) - index_of(planner.site)));

  const atn_state& state = net.states[place];
  if (state.is_replayed && (state.is(op::call) || planner.reads_state())) return link_replayed(place);
  switch (state.kind) {
    case op::choice: return link_decision(place);
    case op::call: return link_call(state);
    case op::bind:
    case op::ask: return link_query(state.asked(), place);
    case op::left_operand:
      if (kind_ == linkage_kind::led) return callees_[state.callee()].without_depth();
      return link_callee(none, {{&take_operand, value_of(machine_of(planner.callee())), nullptr}})
          .without_depth();
    case op::recovery:
      return site::of_recovery(*std::ranges::lower_bound(net.recoveries, place, {}, &recovery_point::opener),
                               net.after_close(place));
    default: return site::of_set(share(table_of(grammar_.next.bytes_taken(state))), net.set_of(state));
  }
}

site linkage::link_decision(state_id decision) {
  const bool is_star = grammar_.net.states[decision].is_star();
  return decisions_[decision] = site::of_decision(share(first_bytes_.table_for(decision)), decision,
                                                  index_of(grammar_.start_of(decision, mode_)),
                                                  is_star ? link_loop(decision) : nullptr);
}

/// A call in tail position. Without a `decision`, it takes the first alternative.
site linkage::link_callee(state_id decision, std::vector<linked_alternative> alternatives) {
  const site choice = decision != none ? link_decision(decision)
                                       : site::of_decision(share(symbol_table{}), none, none, nullptr);
  return site::of_call(choice, alternatives_.emplace_back(std::move(alternatives)).data(), none);
}

site linkage::link_query(query_id id, state_id place) {
  const linked_query& asked = queries_[grammar_.same_query[id]];
  if (!grammar_.net.is_layout(grammar_.net.queries[id])) return site::of_query(asked.settled, asked, place);
  const linked_query& layout = kind_ == linkage_kind::with_leaves ? recorded(asked) : asked;
  symbol_table needs_look{};
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol)
    needs_look[symbol] = layout.settled[symbol] != empty_match ? linked_lexeme::starts_layout : 0;
  return site::of_query(share(needs_look), layout, place);
}

const linked_query& linkage::recorded(const linked_query& layout) {
  linked_query& made = recorded_layouts_.try_emplace(layout.id, layout).first->second;
  symbol_table open{};
  open.fill(unsettled);
  made.settled = share(open);
  made.is_recorded = true;
  return made;
}

site linkage::link_lexeme(const lowered_lexeme& lexeme) {
  const lexicon_queries& owner = grammar_.net.lexicons[lexeme.lexicon];
  const site layout = link_query(owner.layout, none);
  lexemes_.push_back({&lexeme, &queries_[owner.word], &layout.asked()});
  if (lexeme.text.size() != 1 || lexeme.word != no_word || lexeme.needs_boundary)
    return site::of_lexeme(nullptr, lexemes_.back(), none);
  symbol_table needs_look{};
  std::copy_n(layout.table(), symbol_count, needs_look.begin());
  for (const std::string_view rest : lexeme.longer)
    needs_look[byte_at(rest.data())] = linked_lexeme::starts_longer;
  return site::of_lexeme(share(needs_look), lexemes_.back(), byte_at(lexeme.text.data()));
}

const loop_runs* linkage::share(const plain_bytes& dropped, const plain_bytes& kept) {
  const auto key = [](const plain_bytes& bytes) {
    return symbol_set{bytes.members}.set(end_symbol, bytes.takes_wide_characters);
  };
  const auto run_for = [&](const plain_bytes& bytes) {
    return make_byte_run(bytes.members, bytes.takes_wide_characters, grammar_.paths.vector_scans);
  };
  const auto [runs, is_new] = runs_.try_emplace({key(dropped), key(kept)});
  if (is_new) runs->second = {run_for(dropped), run_for(kept)};
  return &runs->second;
}

const loop_runs* linkage::link_loop(state_id head) {
  const auto may_skip = [&](machine_id callee) {
    return grammar_.paths.plain_calls && !has_tree()
           && grammar_.net.machines[callee].kind == machine_kind::rule
           && !grammar_.contents[callee].has_effect && !grammar_.net.machine_at(head).is_inner();
  };
  return share(first_bytes_.plain_rounds(head, may_skip), first_bytes_.plain_rounds(head));
}

}  // namespace augur::detail
