// Chooses the rules to skim, and makes their calls do so. Where tables settle nearly every choice and calls
// are few, the typed code is the faster.

#include "run/linkage.hpp"

namespace augur::detail {
namespace {

/// Counts the calls that each take one character, as a specification's `DIGIT` does.
class character_calls {
 public:
  /// So many take longer than it does to start a skim.
  static constexpr std::uint32_t many = 8;

  explicit character_calls(const grammar_tree& tree) : tree_(tree), counts_(tree.rules.size(), none) {}

  /// Those of a callee count too, unless it has so many that it is skimmed by itself.
  std::uint32_t in(rule_id rule, int depth = 0) {
    if (counts_[rule] != none || depth == deepest) return depth == deepest ? 0 : counts_[rule];
    counts_[rule] = 0;
    return counts_[rule] = below(tree_.rules[rule].body, depth);
  }

 private:
  static constexpr int deepest = 16;

  std::uint32_t below(node_id id, int depth) {
    using enum node_type;
    const node& each = tree_[id];
    if (each.is(token, lookahead, except) || each.is_plain_round()) return 0;
    if (each.is(call)) return is_class(id, 0) ? 1 : in(each.callee(), depth + 1) % many;
    std::uint32_t count = 0;
    for (const node_id operand : tree_.operands(id))
      count = each.is(choice) ? std::max(count, below(operand, depth)) : count + below(operand, depth);
    const std::uint32_t rounds = each.is(repeat, separated, counted) ? std::min(each.most(), many) : 1;
    return std::min(count * rounds, many);
  }

  [[nodiscard]] bool is_class(node_id id, int depth) const {
    using enum node_type;
    const node& each = tree_[id];
    if (each.is(call)) return depth < deepest && is_class(tree_.rules[each.callee()].body, depth + 1);
    return each.is(character, byte_set)
           || (each.is(choice, alternative, label) && !tree_.operands(id).empty()
               && is_class(tree_.operands(id).front(), depth));
  }

  const grammar_tree& tree_;
  id_vector<rule_id, std::uint32_t> counts_;
};

}  // namespace

/// Whether some byte leaves the decision to a scan.
bool linkage::is_contested(state_id decision) {
  symbol_set open =
      grammar_.next.select(decision, grammar_.net.states[decision].machine, mode_).reset(end_symbol);
  for (const symbol_set& settled : settled_symbols(decision)) open &= ~settled;
  return open.any();
}

/// The machines whose text or span may be part of a value.
id_vector<machine_id, char> linkage::find_spanned() const {
  const network& net = grammar_.net;
  id_vector<machine_id, std::vector<machine_id>> callees(net.machines.size());
  std::vector<machine_id> pending;
  for (const atn_state& call : net.states) {
    if (!call.is(op::call) || !grammar_.shape.is_parsed(call.machine)) continue;
    callees[call.machine].push_back(call.callee());
    const bool may_be_operand =
        net.machines[call.machine].kind == machine_kind::goal && grammar_.contents[call.machine].has_effect;
    if (call.is_awaited() || may_be_operand || value_of(call.machine) != nullptr)
      pending.push_back(call.callee());
  }
  id_vector<machine_id, char> is_spanned(net.machines.size());
  while (!pending.empty()) {
    const machine_id id = pending.back();
    pending.pop_back();
    if (std::exchange(is_spanned[id], 1) == 0)
      pending.insert(pending.end(), callees[id].begin(), callees[id].end());
  }
  return is_spanned;
}

id_vector<machine_id, char> linkage::find_worth_skimming() {
  // A skim takes longer over a lexeme than the typed code does, so it must save many scans.
  constexpr std::size_t most_decisions_per_scan = 4;
  const network& net = grammar_.net;
  id_vector<machine_id, char> pays(net.machines.size());
  std::size_t contested = 0;
  for (const state_id decision : grammar_.decisions) {
    const machine_id owner = net.states[decision].machine;
    if (grammar_.contents[owner].has_effect || !is_contested(decision)) continue;
    pays[owner] = 1;
    ++contested;
  }
  mark_callers(grammar_, [&](machine_id id) -> char& { return pays[id]; });
  character_calls calls{net.tree};
  for (const machine_id id : net.machines.ids()) {
    if (!net.machines[id].is_rule() || grammar_.contents[id].has_effect) continue;
    if (!grammar_.contents[id].has_layout) {
      if (calls.in(net.machines[id].written) == character_calls::many) pays[id] = 1;
      continue;
    }
    // One byte seldom tells a word that ends a rule from one that goes on with it.
    const bool ends_text = id == network::start || grammar_.next.follow(id, mode_) == only_symbol(end_symbol);
    if (!ends_text || contested * most_decisions_per_scan < grammar_.decisions.size()) pays[id] = 0;
  }
  return pays;
}

void linkage::link_skims() {
  const id_vector<machine_id, char> is_spanned = find_spanned();
  const id_vector<machine_id, char> pays = find_worth_skimming();
  for (const machine_id id : grammar_.net.machines.ids()) {
    const machine_contents& held = grammar_.contents[id];
    if (held.has_effect || !callees_[id].is_linked() || !grammar_.shape.is_parsed(id)) continue;
    // A skim does not say where its last layout began, which a span leaves out.
    if (held.has_layout && is_spanned[id] != 0) continue;
    // A query might wait for text that the rule as written would not, or fill the history of the state.
    if (held.has_query && (kind_ == linkage_kind::streamed || grammar_.shape.reads_state)) continue;
    if (pays[id] == 0 && !grammar_.paths.skims_all_rules) continue;
    const auto entry = recursion_entries_.find(id);
    site& call = entry != recursion_entries_.end() ? entry->second : callees_[id];
    call = link_callee(
        none,
        {{&run_skim, &skims_.emplace_back(linked_skim{grammar_.skim_start(id, mode_), call}), nullptr}});
  }
}

}  // namespace augur::detail
