#include "inspect/notation.hpp"

#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"
#include "inspect/ebnf.hpp"
#include "inspect/places.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/move.hpp>
#include <range/v3/algorithm/rotate.hpp>
#include <range/v3/iterator/insert_iterators.hpp>

#include <map>

namespace augur::detail {
namespace {

using form = piece::form;

constexpr const char* start_symbol = "<start expression>";
constexpr const char* end_of_input_symbol = "<end of input>";

piece repeat_piece(piece round, std::uint32_t least, std::uint32_t most, std::string times) {
  piece made{.what = form::repeat, .text = std::move(times), .least = least, .most = most};
  made.parts.push_back(std::move(round));
  return made;
}

piece group_piece(std::string heading, piece inside) {
  piece made{form::group, std::move(heading)};
  made.parts.push_back(std::move(inside));
  return made;
}

piece choice_piece(std::vector<piece> parts) {
  return parts.size() == 1 ? std::move(parts.front()) : piece{form::choice, {}, std::move(parts)};
}

std::string counts_of(const node& loop) {
  std::string text = '{' + std::to_string(loop.least());
  if (loop.most() != loop.least()) text += ',';
  if (loop.most() != loop.least() && loop.most() != node::unbounded) text += std::to_string(loop.most());
  return text + '}';
}

std::string set_text(const range_set& set, bool is_bytes) {
  constexpr std::size_t most_ranges = 16;
  const std::vector<std::string> names = describe_set(set, is_bytes);
  if (names.size() == 1 && names.front().front() == '"') return names.front();
  const bool has_name = names.size() == 1 && names.front().front() != '[' && !set.is_ascii();
  return has_name ? '<' + names.front() + '>' : class_of(set, is_bytes, most_ranges);
}

std::string_view rank_of(const node& alternative) {
  if (alternative.shares_level())
    return alternative.groups_right() ? "same level, groups right" : "same level";
  return alternative.groups_right() ? "groups right" : "";
}

const char* heading_of(part_role role) {
  switch (role) {
    case part_role::prefix: return "prefix";
    case part_role::postfix: return "postfix";
    case part_role::left: return "infix_left";
    case part_role::right: return "infix_right";
    default: AUGUR_ASSERT(role == part_role::non_associative); return "infix_none";
  }
}

}  // namespace

piece optional_piece(piece part) { return repeat_piece(std::move(part), 0, 1, "?"); }

piece starred_piece(piece round) { return repeat_piece(std::move(round), 0, node::unbounded, "*"); }

piece sequence_piece(std::vector<piece> parts) {
  piece whole;
  for (piece& each : parts) {
    if (each.what == form::sequence) {
      ranges::move(each.parts, ranges::back_inserter(whole.parts));
    } else {
      whole.parts.push_back(std::move(each));
    }
  }
  if (whole.parts.size() == 1) return std::move(whole.parts.front());
  return whole;
}

notation::notation(const collection& source)
    : tree_(source.written),
      built_in_{start_symbol, end_of_input_symbol},
      by_rule_(tree_.rules.size(), none),
      by_label_(tree_.size(), none) {
  for (const range_set& set : tree_.sets) {
    const set_id id =
        sets_.add({set_text(set, false), set_text(set.without({last_byte + 1, last_code_point}), true)});
    built_in_.insert(sets_[id].begin(), sets_[id].end());
  }
  for (const rule_id rule : tree_.rules.ids()) {
    if (source.rules[rule].rule == nullptr) continue;
    rules.push_back(rule);
    by_rule_[rule] = add_production(place_of(source, rule), rule);
  }
  productions[by_rule_[grammar_tree::start]].symbol = start_symbol;
  name_long_labels();
  for (const rule_id rule : rules) {
    for (const node_id each : tree_.operands(tree_.rules[rule].body))
      productions[by_rule_[rule]].alternatives.push_back({piece_of(each), rank_of(tree_[each])});
  }
}

production_id notation::add_production(rule_place place, rule_id rule) {
  std::string symbol = printable(place.name);
  if (place.name.empty() || !ranges::all_of(place.name, is_word_byte)) symbol = '<' + symbol + '>';
  if (built_in_.contains(symbol)) symbol = '<' + in_quotes(place.name) + '>';
  return productions.add({std::move(place), std::move(symbol), rule});
}

void notation::name_long_labels() {
  constexpr std::size_t longest_inline = 24;
  std::set<std::string> names;
  for (const production& each : productions) names.insert(each.place.name);
  std::map<std::pair<std::string, std::string>, production_id> known;  // by name and EBNF
  for (const rule_id rule : rules) {
    for (const node_id id : nodes_of(rule)) {
      if (!tree_[id].is(node_type::label) || tree_[id].is_newline() || tree_[id].is_explanation()) continue;
      const std::string name = printable(tree_.text(tree_[id].text()));
      std::vector<node_id> inside;
      list_nodes(id, inside);
      if (name.empty()
          || ranges::any_of(inside, [this](node_id each) { return tree_[each].is(node_type::call); }))
        continue;
      piece body = piece_of(id);
      const std::string text = ebnf_of(body);
      if (text.size() <= longest_inline) continue;
      const auto [found, is_new] = known.try_emplace({name, text});
      if (is_new) {
        rule_place place = (*this)[rule].place;
        place.name = name;
        for (int number = 2; !names.insert(place.name).second; ++number)
          place.name = name + ' ' + std::to_string(number);
        found->second = add_production(std::move(place), rule);
        productions[found->second].alternatives.push_back({std::move(body)});
      }
      by_label_[id] = found->second;
    }
  }
}

std::vector<node_id> notation::nodes_of(rule_id rule) const {
  std::vector<node_id> found;
  list_nodes(tree_.rules[rule].body, found);
  return found;
}

void notation::list_nodes(node_id id, std::vector<node_id>& found) const {
  using enum node_type;
  const node& each = tree_[id];
  if (each.is(recovery)) {
    list_nodes(tree_.operands(id).front(), found);
  } else if (!each.is(literal) && !(each.is(label) && each.is_newline())) {
    for (const node_id operand : tree_.operands(id)) list_nodes(operand, found);
  }
  found.push_back(id);
}

std::vector<piece> notation::pieces_of(node_list operands) const {
  std::vector<piece> parts;
  parts.reserve(operands.size());
  for (const node_id each : operands) parts.push_back(piece_of(each));
  return parts;
}

piece notation::piece_of(node_id id) const {
  using enum node_type;
  const node& each = tree_[id];
  const node_list operands = tree_.operands(id);
  const auto inside = [&] { return sequence_piece(pieces_of(operands)); };
  const auto members = [&] { return piece{form::characters, sets_[each.set()][each.is_of_bytes() ? 1 : 0]}; };
  switch (each.type) {
    case byte: return {form::characters, set_text({each.value(), each.value()}, true)};
    case byte_set:
    case character: return members();
    case end_of_input: return {form::special, end_of_input_symbol};
    case call: return reference_to(by_rule_[each.callee()]);
    case word: return {form::special, "<identifier>"};
    case scanner: return group_piece("scanner", members());
    case when: return {form::special, "<when>"};
    case where: return {form::special, "<where>"};
    case anything:
    case condition:
    case layout:
    case action:
    case sequence:
    case group:
    case alternative:
    case part:
    case lexeme:
    case function: return inside();
    case variable:
    case binding: return variable_piece(id);
    case literal: return literal_piece(id);
    case label: return label_piece(id);
    case filtered: {
      // Filters are asked before their token, and written after it.
      std::vector<piece> parts = pieces_of(operands);
      ranges::rotate(parts, parts.end() - 1);
      return sequence_piece(std::move(parts));
    }
    case choice: return choice_piece(pieces_of(operands));
    case option: return optional_piece(inside());
    case repeat: return repeat_piece(inside(), each.least(), each.most(), each.least() == 0 ? "*" : "+");
    case counted: return repeat_piece(inside(), each.least(), each.most(), counts_of(each));
    case separated: return list_piece(id);
    case permutation: return permutation_piece(id);
    case operators: return table_piece(id);
    case recovery: return piece_of(operands.front());
    case token: return group_piece("token", inside());
    case lookahead: return group_piece(each.must_match() ? "followed_by" : "not_followed_by", inside());
    case except: {
      std::vector<piece> parts = pieces_of(tree_.operands(operands.front()));
      AUGUR_ASSERT(parts.back().text == end_of_input_symbol);  // lowering has added it
      parts.pop_back();
      return group_piece("except", sequence_piece(std::move(parts)));
    }
  }
  return {};
}

/// A binding is a heading over its scope. What it binds, and how `times` counts, are left out.
piece notation::variable_piece(node_id id) const {
  using enum variable_use;
  const variable_use use = tree_[id].use();
  const std::string name = printable(tree_.text(tree_.variables[tree_[id].variable_used()]));
  if (tree_[id].is(node_type::binding)) {
    return group_piece(name
                           + (use == count     ? ".times"
                              : use == capture ? ".capture"
                                               : ".let"),
                       piece_of(tree_.inside(id)));
  }
  const char* const what = use == check   ? "check"
                           : use == again ? "again"
                           : use == take  ? "take"
                           : use >= where ? "where"
                                          : nullptr;
  return what != nullptr ? piece{form::special, '<' + name + '.' + what + '>'} : piece{};
}

piece notation::reference_to(production_id target) const {
  return {.what = form::reference, .text = productions[target].symbol, .target = target};
}

piece notation::literal_piece(node_id id) const {
  const std::string text = in_quotes(tree_.text(tree_[id].text()));
  // Whether case matters to a keyword is said once, by its lexicon.
  const bool is_nocase = tree_[id].ignores_case()
                         && (tree_.operands(id).empty() || !tree_[tree_.inside(id)].is(node_type::word));
  return {.what = form::literal, .text = is_nocase ? "nocase(" + text + ')' : text, .origin = id};
}

piece notation::label_piece(node_id id) const {
  if (tree_[id].is_newline()) return {form::special, "<newline>"};
  return by_label_[id] != none ? reference_to(by_label_[id]) : sequence_piece(pieces_of(tree_.operands(id)));
}

piece notation::rest_of_list(node_id id) const {
  AUGUR_ASSERT(tree_[id].is(node_type::separated));
  const piece separator = piece_of(tree_.operands(id)[1]);
  const piece rounds = starred_piece(sequence_piece({separator, piece_of(tree_.operands(id)[0])}));
  return tree_[id].may_trail() ? sequence_piece({rounds, optional_piece(separator)}) : rounds;
}

piece notation::list_piece(node_id id) const {
  const piece items = sequence_piece({piece_of(tree_.operands(id)[0]), rest_of_list(id)});
  return tree_[id].least() == 0 ? optional_piece(items) : items;
}

piece notation::permutation_piece(node_id id) const {
  piece whole{form::group, "permutation"};
  for (const node_id each : tree_.operands(id))
    whole.parts.push_back(tree_[each].role() == part_role::optional ? optional_piece(piece_of(each))
                                                                    : piece_of(each));
  return whole;
}

std::vector<piece> notation::levels_of(node_id id, bool are_prefixes) const {
  AUGUR_ASSERT(tree_[id].is(node_type::operators));
  std::vector<piece> levels;
  for (const node_id each : tree_.operands(id)) {
    const part_role role = tree_[each].role();
    if (role != part_role::required && (role == part_role::prefix) == are_prefixes)
      levels.push_back(group_piece(heading_of(role), piece_of(each)));
  }
  return levels;
}

piece notation::table_piece(node_id id) const {
  piece written{form::group, "operators"};
  std::vector<piece> prefixes;
  std::vector<piece> postfixes;
  std::vector<piece> infixes;
  for (const node_id each : tree_.operands(id)) {
    const part_role role = tree_[each].role();
    written.parts.push_back(role == part_role::required ? piece_of(each)
                                                        : group_piece(heading_of(role), piece_of(each)));
    if (role == part_role::required) continue;
    (role == part_role::prefix    ? prefixes
     : role == part_role::postfix ? postfixes
                                  : infixes)
        .push_back(written.parts.back());
  }

  const auto any_number = [](const std::vector<piece>& levels, const piece& then) {
    return levels.empty() ? piece{} : starred_piece(sequence_piece({choice_piece(levels), then}));
  };
  const piece operand =
      sequence_piece({any_number(prefixes, {}), written.parts.front(), any_number(postfixes, {})});
  return {form::table, ebnf_of(written), {sequence_piece({operand, any_number(infixes, operand)})}};
}

}  // namespace augur::detail
