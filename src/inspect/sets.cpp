// FIRST and FOLLOW as a textbook has them. The engine's own are over bytes, and include layout.

#include "diagnose/quoting.hpp"
#include "inspect/ebnf.hpp"
#include "inspect/inspection.hpp"
#include "passes/follow.hpp"
#include "unicode/unicode.hpp"

#include <augur/detail/passes/solve.hpp>

#include <range/v3/algorithm/find.hpp>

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

/// The `Sets` of a `first_algebra`. Few sets differ, and Unicode's are large, so each is stored once.
class character_sets {
 public:
  enum class set : std::uint32_t {};

  explicit character_sets(const grammar_tree& tree) : tree_(tree) {
    sets_.add({});
    sets_.add({0, input_end});
  }

  static set no_symbols() { return set{0}; }
  static set every_symbol() { return set{1}; }
  set only_end() { return store({input_end, input_end}); }

  set unite(set a, set b) {
    const auto [known, is_new] = unions_.try_emplace(std::minmax(a, b));
    if (is_new) known->second = store(sets_[a].with(sets_[b]));
    return known->second;
  }

  /// Lookaheads are taken to pass, so what may be empty may be so before any symbol.
  static set meet(set all_or_none, set other) {
    AUGUR_ASSERT(all_or_none == no_symbols() || all_or_none == every_symbol());
    return all_or_none == every_symbol() ? other : no_symbols();
  }

  first_sets<set> of(node_id id, const first_sets<set>& inside) {
    using enum node_type;
    const auto consuming = [this](const range_set& first) {
      return first_sets<set>{store(first), no_symbols()};
    };
    switch (const node& each = tree_[id]; each.type) {
      case byte: return consuming(from_bytes({each.value(), each.value()}));
      case byte_set:
      case character:
      case scanner:
      case word:
        return consuming(each.is_of_bytes() ? from_bytes(tree_.sets[each.set()]) : tree_.sets[each.set()]);
      case literal: return tree_.text(each.text()).empty() ? inside : consuming(first_of_literal(each));
      case end_of_input: return {only_end(), no_symbols()};
      case variable:
        return each.takes_variable_text() ? first_sets<set>{store({0, last_code_point}), every_symbol()}
                                          : inside;
      case layout:
      case lookahead:
      case except: return {no_symbols(), every_symbol()};
      default: return inside;
    }
  }

  [[nodiscard]] std::string show(set id) const {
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

 private:
  set store(const range_set& members) {
    const auto known = ranges::find(sets_, members);
    return known != sets_.end() ? id_at<set>(static_cast<std::size_t>(known - sets_.begin()))
                                : sets_.add(members);
  }

  [[nodiscard]] range_set first_of_literal(const node& literal) const {
    const std::string_view text = tree_.text(literal.text());
    const decoded first = decode(text.data(), text.data() + text.size());
    if (first.length == 0) return from_bytes({byte_at(text.data()), byte_at(text.data())});
    return literal.ignores_case() ? case_variants(first.value) : range_set{first.value, first.value};
  }

  const grammar_tree& tree_;
  id_vector<set, range_set> sets_;
  std::map<std::pair<set, set>, set> unions_;
};

std::vector<rule_sets> find_sets(const grammar_tree& tree, const notation& written) {
  using set = character_sets::set;
  using first_characters = first_algebra<character_sets>;
  character_sets sets{tree};
  const values_by_node<first_characters> first = solve(tree, call_graph{tree}, first_characters{sets});
  const id_vector<rule_id, set> follow = solve_follow(tree, sets, first, sets.only_end());

  std::vector<rule_sets> all;
  for (const rule_id rule : written.rules) {
    const node_id body = tree.rules[rule].body;
    rule_sets made{written[rule].place,
                   first[body].empty != character_sets::no_symbols(),
                   sets.show(first[body].first),
                   sets.show(follow[rule]),
                   {}};
    for (const node_id each : tree.operands(body)) {
      const set select = sets.unite(first[each].first, character_sets::meet(first[each].empty, follow[rule]));
      made.alternatives.push_back({ebnf_of(written.piece_of(each)), sets.show(select)});
    }
    all.push_back(std::move(made));
  }
  return all;
}

}  // namespace
}  // namespace augur::detail

std::vector<augur::rule_sets> augur::inspector::sets() const {
  return detail::find_sets(inside_->grammar.source.written, inside_->written);
}
