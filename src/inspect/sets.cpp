// FIRST and FOLLOW as a textbook has them. The engine's own are over bytes, and include layout.

#include "diagnose/quoting.hpp"
#include "inspect/ebnf.hpp"
#include "inspect/inspection.hpp"
#include "unicode/unicode.hpp"

#include <augur/detail/fragment.hpp>

#include <map>

namespace augur::detail {
namespace {

// Raw bytes beyond ASCII, and the end of input, are numbered after the code points.
constexpr char32_t first_raw_byte = last_code_point + 2;
constexpr char32_t input_end = first_raw_byte + last_byte + 2;

range_set part_of_set(const range_set& set, char32_t first, char32_t last, char32_t new_first) {
  range_set part;
  for (const code_range range : set.ranges()) {
    if (range.last >= first && range.first <= last)
      part.append(
          {std::max(range.first, first) - first + new_first, std::min(range.last, last) - first + new_first});
  }
  return part;
}

range_set from_bytes(const range_set& bytes) {
  return part_of_set(bytes, 0, last_ascii, 0)
      .with(part_of_set(bytes, last_ascii + 1, last_byte, first_raw_byte + last_ascii + 1));
}

class set_solver {
 public:
  explicit set_solver(const program& grammar)
      : grammar_(grammar),
        net_(grammar.net),
        first_(net_.states.size()),
        is_empty_(first_.size()),
        follow_(net_.machines.size()) {
    number({});
    for (const state_id id : grammar.shape.by_rank) solve_first(id);
    follow_[grammar.whole.rules.front().machine] = number({input_end, input_end});
    while (widen_follow()) {
    }
  }

  rule_sets sets_of(const lowered_rule& rule, const definition& written) {
    const state_id entry = net_.machines[rule.machine].entry;
    std::uint32_t first = first_[entry];
    for (const lowered_alternative& tail : rule.tails)
      first = unite(first, is_empty_[entry] ? first_[tail.entry] : 0);
    rule_sets made{written.place, is_empty_[entry], show(first), show(follow_[rule.machine]), {}};
    for (const definition::alternative& each : written.alternatives) {
      const state_id own = each.lowered->entry;
      const std::uint32_t select = unite(first_[own], is_empty_[own] ? follow_[rule.machine] : 0);
      made.alternatives.push_back(
          {ebnf_of(each.body), show(each.is_tail ? unite(first, is_empty_[entry] ? select : 0) : select)});
    }
    return made;
  }

 private:
  /// Few sets differ, and Unicode's are large, so each is stored once.
  std::uint32_t number(const range_set& set) {
    const auto known = std::ranges::find(sets_, set);
    if (known != sets_.end()) return static_cast<std::uint32_t>(known - sets_.begin());
    sets_.push_back(set);
    return last_of(sets_);
  }

  std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
    const auto [known, is_new] = unions_.try_emplace(std::minmax(a, b));
    if (is_new) known->second = number(sets_[a].with(sets_[b]));
    return known->second;
  }

  [[nodiscard]] range_set first_of_literal(const atn_state& terminal) const {
    const std::string_view text = net_.text(terminal.operand);
    const decoded first = decode(text.data(), text.data() + text.size());
    if (first.length == 0) return from_bytes({byte_at(text.data()), byte_at(text.data())});
    const atn_state& spelling = net_.states[terminal.next];
    const bool ignores_case = spelling.kind == op::character
                              || (spelling.kind == op::ask && !words_of(spelling).is_case_sensitive());
    return ignores_case ? case_variants(first.value) : range_set{first.value, first.value};
  }

  [[nodiscard]] const word_table& words_of(const atn_state& ask) const {
    return grammar_.whole.lexicons[net_.queries[ask.operand].subject].words;
  }

  [[nodiscard]] std::optional<range_set> consumed_by(const atn_state& state) const {
    switch (state.kind) {
      case op::terminal: return first_of_literal(state);
      case op::end_of_input: return range_set{input_end, input_end};
      case op::byte: return from_bytes({state.operand, state.operand});
      case op::byte_set: return from_bytes(net_.sets[state.operand]);
      case op::character: return net_.sets[state.operand];
      default: break;
    }
    if (!always_consumes(net_, state)) return std::nullopt;
    const query& asked = net_.queries[state.operand];
    if (asked.kind == query_kind::word) return words_of(state).start();
    return asked.first_is_bytes ? from_bytes(net_.sets[asked.first]) : net_.sets[asked.first];
  }

  /// Where the rule or token that `state` runs starts, or `none`.
  [[nodiscard]] state_id inner_entry(const atn_state& state) const {
    const machine_id inner = inner_machine(net_, state);
    if (inner == none || net_.machines[inner].kind == machine_kind::layout) return none;
    return state.kind == op::call ? state.extra : net_.machines[inner].entry;
  }

  void solve_first(state_id id) {
    const atn_state& state = net_.states[id];
    const auto add = [&](state_id other) {
      first_[id] = unite(first_[id], first_[other]);
      return static_cast<bool>(is_empty_[other]);
    };
    if (const std::optional<range_set> consumed = consumed_by(state)) {
      first_[id] = number(*consumed);
    } else if (state.kind == op::choice) {
      for (const state_id target : grammar_.whole.targets(state))
        is_empty_[id] = add(target) || is_empty_[id];
    } else {
      is_empty_[id] =
          (inner_entry(state) == none || add(inner_entry(state))) && (state.next == none || add(state.next));
    }
  }

  bool widen_follow() {
    bool has_grown = false;
    for (const atn_state& state : net_.states) {
      if (inner_entry(state) == none) continue;
      std::uint32_t& follow = follow_[inner_machine(net_, state)];
      const std::uint32_t grown =
          unite(unite(follow, first_[state.next]), is_empty_[state.next] ? follow_[state.machine] : 0);
      has_grown = std::exchange(follow, grown) != grown || has_grown;
    }
    return has_grown;
  }

  [[nodiscard]] std::string show(std::uint32_t id) const {
    constexpr std::size_t most_ranges = 24;
    const range_set characters = part_of_set(sets_[id], 0, last_code_point, 0);
    const range_set bytes = part_of_set(sets_[id], first_raw_byte, first_raw_byte + last_byte, 0);
    std::string text;
    const auto add = [&](const std::string& part) { text.append(text.empty() ? "" : " or ").append(part); };
    if (!bytes.empty())
      add(class_of(characters.is_ascii() ? bytes.with(characters) : bytes, true, most_ranges));
    if (!characters.empty() && (bytes.empty() || !characters.is_ascii()))
      add(class_of(characters, false, most_ranges));
    if (sets_[id].contains(input_end)) add("end of input");
    return text.empty() ? "[]" : text;
  }

  const program& grammar_;
  const network& net_;
  std::vector<range_set> sets_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> unions_;
  std::vector<std::uint32_t> first_;
  std::vector<bool> is_empty_;
  std::vector<std::uint32_t> follow_;
};

}  // namespace
}  // namespace augur::detail

std::vector<augur::rule_sets> augur::inspector::sets() const {
  detail::set_solver solver{inside_->grammar};
  std::vector<rule_sets> all;
  for (const detail::lowered_rule& rule : inside_->grammar.whole.rules)
    all.push_back(solver.sets_of(rule, inside_->written.definitions[all.size()]));
  return all;
}
