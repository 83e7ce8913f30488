// Expressions lower themselves back to front, so all the states of a construct have higher numbers than the
// state that follows it. That is how the end of a choice is found.

#include "inspect/outline.hpp"

#include "diagnose/quoting.hpp"
#include "inspect/ebnf.hpp"

#include <map>
#include <numeric>
#include <set>

namespace augur::detail {
namespace {

using form = piece::form;

constexpr const char* no_more = "(no more)";

piece repeated(piece body, std::size_t least, std::size_t most, state_id head = none) {
  return {form::repeat, {}, {std::move(body)}, least, most, head};
}

piece joined(std::vector<piece> items) {
  return items.size() == 1 ? std::move(items.front()) : piece{form::sequence, {}, std::move(items)};
}

bool calls_rule(const piece& each, std::size_t rules) {
  return (each.what == form::reference && each.least < rules)
         || std::ranges::any_of(each.parts, [&](const piece& part) { return calls_rule(part, rules); });
}

/// Adds `next`, merging it into a `count` that it continues.
void append(std::vector<piece>& items, piece next) {
  const auto is_counted = [](const piece& each) {
    return each.what == form::repeat && each.most != piece::unbounded;
  };
  const auto round_of = [&](const piece& each) -> const piece& {
    return is_counted(each) ? each.parts.front() : each;
  };
  const auto times = [&](const piece& each) {
    return is_counted(each) ? std::pair{each.least, each.most} : std::pair{std::size_t{1}, std::size_t{1}};
  };
  if (items.empty() || round_of(next).what != form::characters
      || ebnf_of(round_of(items.back())) != ebnf_of(round_of(next)))
    return items.push_back(std::move(next));
  items.back() = repeated(round_of(next), times(items.back()).first + times(next).first,
                          times(items.back()).second + times(next).second);
}

class reader {
 public:
  reader(const program& grammar, outline& made) : grammar_(grammar), net_(grammar.net), made_(made) {}

  void read_rule(std::uint32_t index) {
    const lowered_rule& rule = grammar_.whole.rules[index];
    rule_ = index;
    std::vector<definition::alternative> all;
    std::array<std::vector<std::string>, 2> texts;
    for (const bool is_tail : {false, true}) {
      for (const lowered_alternative& each : is_tail ? rule.tails : rule.alternatives) {
        alternative_ = &each;
        all.push_back({joined(read(each.entry, none)), &each, is_tail});
        texts[is_tail ? 1 : 0].push_back(ebnf_of(all.back().body));
      }
    }
    std::ranges::sort(all, {}, [](const definition::alternative& each) { return each.lowered->source; });
    made_.definitions[index].alternatives = std::move(all);
    alternative_ = nullptr;
    if (rule.decision != none) add_decision(rule.decision, "its alternatives", texts[0]);
    texts[1].emplace_back(no_more);
    for (const precedence_level& level : grammar_.whole.levels) {
      if (level.rule != index) continue;
      if (outline::member* const added =
              add_decision(level.head, "its left-recursive alternatives", texts[1]))
        added->alternatives.back() = last_of(texts[1]);
    }
  }

 private:
  outline::member* add_decision(state_id id, std::string text, const std::vector<std::string>& alternatives) {
    if (!grammar_.shape.is_parsed[net_.states[id].machine]) return nullptr;
    const auto [member, is_new_state] = made_.members.try_emplace(id);
    if (!is_new_state) return nullptr;
    const auto [known, is_new] = numbers_.try_emplace({rule_, alternative_, text, alternatives},
                                                      static_cast<std::uint32_t>(made_.decisions.size()));
    if (is_new) {
      made_.decisions.push_back(
          {known->second, made_.definitions[rule_].place, std::move(text), alternatives});
      made_.states.emplace_back();
      made_.rules.push_back(rule_);
    }
    made_.states[known->second].push_back(id);
    member->second = {known->second, std::vector<std::uint32_t>(net_.states[id].extra)};
    std::iota(member->second.alternatives.begin(), member->second.alternatives.end(), 0);
    return &member->second;
  }

  void add_binary_decision(state_id id, const piece& whole, const piece& taken) {
    add_decision(id, ebnf_of(whole), {ebnf_of(taken), no_more});
  }

  /// The state after the construct that starts at `id`; `none` after one that nothing can match.
  state_id after(state_id id) {
    const atn_state& state = net_.states[id];
    if (state.kind == op::terminal) return state.extra;
    if (state.kind == op::label) return net_.states[state.extra].next;
    if (state.kind != op::choice) return state.next;
    if (state.part == role::permutation)
      return state.extra == 1 && is_last_of_permutation(id) ? net_.target(id, 0)
                                                            : after(net_.states[net_.target(id, 0)].next);
    if (state.is_star || state.part != role::plain) return net_.target(id, 1);
    if (const auto known = joins_.find(id); known != joins_.end()) return known->second;
    std::set<state_id> ends(grammar_.whole.targets(state).begin(), grammar_.whole.targets(state).end());
    while (ends.size() > 1) {
      if (const state_id next = after(ends.extract(std::prev(ends.end())).value()); next != none)
        ends.insert(next);
    }
    return joins_[id] = ends.empty() ? none : *ends.begin();
  }

  [[nodiscard]] bool is_last_of_permutation(state_id id) const { return net_.target(id, 0) < id; }

  piece read_machine(machine_id id) { return joined(read(net_.machines[id].entry, none)); }

  std::vector<piece> read(state_id from, state_id until) {
    std::vector<piece> items;
    std::vector<piece> filters;
    for (state_id at = from; at != until && at != none; at = after(at)) {
      const atn_state& state = net_.states[at];
      if (state.kind == op::choice) {
        read_choice(at, items);
      } else if (state.kind == op::label) {
        read_label(state, items);
      } else if (state.kind == op::ask) {
        read_query(state, items, filters);
      } else if (std::optional<piece> leaf = read_leaf(at)) {
        append(items, std::move(*leaf));
      }
    }
    return items;
  }

  [[nodiscard]] piece reference_to(std::uint32_t index) const {
    return {form::reference, ebnf_name(made_.definitions[index].place.name), {}, index};
  }

  [[nodiscard]] piece set_of(set_id id, bool is_bytes) const {
    const std::vector<std::string> names = describe_set(net_.sets[id], is_bytes);
    const bool has_name = names.size() == 1 && names.front().front() != '[' && !net_.sets[id].is_ascii();
    if (names.size() == 1 && names.front().front() == '"') return {form::characters, names.front()};
    return {form::characters, has_name ? '<' + names.front() + '>' : class_of(net_.sets[id], is_bytes, 16)};
  }

  std::optional<piece> read_leaf(state_id id) {
    const atn_state& state = net_.states[id];
    switch (state.kind) {
      case op::terminal: {
        const std::string text = in_quotes(net_.text(state.operand));
        return piece{.what = form::literal,
                     .text = net_.states[state.next].kind == op::character ? "nocase(" + text + ')' : text,
                     .state = id};
      }
      case op::byte_set:
      case op::character: return set_of(state.operand, state.kind == op::byte_set);
      case op::end_of_input: return piece{form::special, "<end of input>"};
      case op::call: return reference_to(made_.rule_of[state.operand]);
      // A left-recursive alternative's first call has become one of these.
      case op::end_label:
        return state.operand != none ? std::optional{reference_to(made_.rule_of[state.operand])}
                                     : std::nullopt;
      default: return std::nullopt;
    }
  }

  void read_label(const atn_state& state, std::vector<piece>& items) {
    constexpr std::size_t longest_inline = 24;
    const std::string name = printable(net_.text(state.operand));
    if (name == "newline" && net_.states[state.next].kind == op::choice
        && net_.states[net_.target(state.next, 0)].kind == op::terminal)
      return items.push_back({form::special, "<newline>"});
    std::vector<piece> inner = read(state.next, state.extra);
    piece body = joined(inner);
    const std::string text = ebnf_of(body);
    if (name.empty() || calls_rule(body, grammar_.whole.rules.size()) || text.size() <= longest_inline) {
      for (piece& each : inner) append(items, std::move(each));
      return;
    }
    const auto [known, is_new] =
        labelled_.try_emplace({name, text}, static_cast<std::uint32_t>(made_.definitions.size()));
    if (is_new) {
      rule_place place = made_.definitions[rule_].place;
      const auto is_taken = [&](const definition& other) { return other.place.name == place.name; };
      place.name = name;
      for (int number = 2; std::ranges::any_of(made_.definitions, is_taken); ++number)
        place.name = name + ' ' + std::to_string(number);
      made_.definitions.push_back({std::move(place), {{std::move(body)}}});
    }
    items.push_back(reference_to(known->second));
  }

  /// A filter is asked before its token, and written after it.
  void read_query(const atn_state& state, std::vector<piece>& items, std::vector<piece>& filters) {
    const query& asked = net_.queries[state.operand];
    switch (asked.kind) {
      case query_kind::where: return filters.push_back({form::special, "<where>"});
      case query_kind::except: {
        std::vector<piece> excluded = read(net_.machines[asked.machine].entry, none);
        if (!excluded.empty()) excluded.pop_back();  // the end of input, which lowering adds
        return filters.push_back({form::group, "except", {joined(std::move(excluded))}});
      }
      case query_kind::lookahead:
        return items.push_back({form::group,
                                state.extra == 1 ? "followed_by" : "not_followed_by",
                                {read_machine(asked.machine)}});
      case query_kind::when: return items.push_back({form::special, "<when>"});
      case query_kind::scanner:
        return items.push_back({form::group, "scanner", {set_of(asked.first, asked.first_is_bytes)}});
      case query_kind::word: items.push_back({form::special, "<identifier>"}); break;
      default:
        if (!grammar_.is_layout(asked))
          items.push_back({form::group, "token", {read_machine(asked.machine)}});
    }
    std::ranges::move(filters, std::back_inserter(items));
    filters.clear();
  }

  void read_choice(state_id id, std::vector<piece>& items) {
    const atn_state& state = net_.states[id];
    if (state.is_star) return read_loop(id, items);
    if (state.part == role::trailing_list) return read_trailing_list(id, items);
    if (state.part == role::counted_round) return read_rounds(id, items);
    if (state.part == role::permutation) return items.push_back(read_permutation(id));
    if (state.extra == 1) return;
    const state_id end = after(id);
    piece whole{form::choice};
    std::vector<std::string> texts;
    for (const state_id target : grammar_.whole.targets(state)) {
      whole.parts.push_back(joined(read(target, end)));
      texts.push_back(ebnf_of(whole.parts.back()));
    }
    if (state.extra == 2 && net_.target(id, 1) == end) {
      whole = repeated(std::move(whole.parts.front()), 0, 1);
      texts.back() = "(nothing)";
    }
    add_decision(id, ebnf_of(whole), texts);
    items.push_back(std::move(whole));
  }

  /// `many1` enters its loop at the round, which has then been read once already.
  void read_loop(state_id head, std::vector<piece>& items) {
    const std::vector<piece> round = read(net_.target(head, 0), head);
    const auto is_same = [](const piece& a, const piece& b) { return ebnf_of(a) == ebnf_of(b); };
    const bool has_first =
        items.size() >= round.size() && std::equal(round.rbegin(), round.rend(), items.rbegin(), is_same);
    if (has_first) items.resize(items.size() - round.size());
    items.push_back(repeated(joined(round), has_first ? 1 : 0, piece::unbounded, head));
    add_binary_decision(head, items.back(), items.back().parts.front());
  }

  void read_trailing_list(state_id more, std::vector<piece>& items) {
    state_id optional = net_.target(more, 0);
    while (optional != none
           && (net_.states[optional].part != role::after_separator || after(optional) != after(more)))
      optional = after(optional);
    std::vector<piece> round = read(net_.target(more, 0), optional);
    const piece separator = joined(round);
    if (optional == none) return items.push_back(repeated(separator, 0, 1));
    const std::vector<piece> item = read(net_.target(optional, 0), more);
    round.insert(round.end(), item.begin(), item.end());
    const std::vector<piece> both{repeated(joined(round), 0, piece::unbounded), repeated(separator, 0, 1)};
    items.insert(items.end(), both.begin(), both.end());
    add_binary_decision(more, joined(both), separator);
    add_binary_decision(optional, joined(both), joined(item));
  }

  void read_rounds(state_id first, std::vector<piece>& items) {
    const state_id end = after(first);
    std::vector<state_id> rounds;
    piece round;
    for (state_id at = first; at != end && at != none;) {
      rounds.push_back(at);
      const state_id body = net_.target(at, 0);
      for (at = body;
           at != end && at != none && (net_.states[at].part != role::counted_round || after(at) != end);)
        at = after(at);
      round = joined(read(body, at));
    }
    const piece whole = repeated(round, 0, rounds.size());
    for (const state_id id : rounds) add_binary_decision(id, whole, round);
    append(items, whole);
  }

  piece read_permutation(state_id first) {
    const state_id end = after(first);
    std::vector<machine_id> elements;
    for (const state_id target : grammar_.whole.targets(net_.states[first])) {
      if (target != end) elements.push_back(net_.states[target].operand);
    }
    piece whole{form::group, "permutation"};
    std::vector<std::string> texts;
    for (const machine_id element : elements) {
      whole.parts.push_back(read_machine(element));
      texts.push_back(ebnf_of(whole.parts.back()));
    }
    texts.emplace_back(no_more);
    const auto index_of = [&](state_id target) {
      return static_cast<std::uint32_t>(
          (target == end ? elements.end() : std::ranges::find(elements, net_.states[target].operand))
          - elements.begin());
    };
    std::vector<state_id> decisions;
    for (state_id id = first; id > end && net_.states[id].machine == net_.states[first].machine; --id) {
      if (net_.states[id].part == role::permutation) decisions.push_back(id);
    }
    // An element is optional if the permutation may end where only that one is missing.
    for (const state_id id : decisions) {
      if (net_.states[id].extra == 2 && net_.target(id, 1) == end)
        whole.parts[index_of(net_.target(id, 0))] = repeated(whole.parts[index_of(net_.target(id, 0))], 0, 1);
    }
    const std::string text = ebnf_of(whole);
    for (const state_id id : decisions) {
      if (outline::member* const added = add_decision(id, text, texts))
        std::ranges::transform(grammar_.whole.targets(net_.states[id]), added->alternatives.begin(),
                               index_of);
    }
    return whole;
  }

  const program& grammar_;
  const network& net_;
  outline& made_;
  std::uint32_t rule_ = 0;
  const lowered_alternative* alternative_ = nullptr;
  std::unordered_map<state_id, state_id> joins_;
  std::map<std::tuple<std::uint32_t, const lowered_alternative*, std::string, std::vector<std::string>>,
           std::uint32_t>
      numbers_;
  std::map<std::pair<std::string, std::string>, std::uint32_t> labelled_;
};

}  // namespace

rule_place place_of(const rule_definition& rule) {
  return {rule.name, rule.where.file_name(), rule.where.line()};
}

outline::outline(const program& grammar) : rule_of(grammar.net.machines.size(), none) {
  for (const lowered_rule& rule : grammar.whole.rules) {
    rule_of[rule.machine] = static_cast<std::uint32_t>(definitions.size());
    definitions.push_back(
        {definitions.empty() ? rule_place{"start expression", {}, 0} : place_of(*rule.definition)});
  }
  for (machine_id id = 0; id < rule_of.size(); ++id) rule_of[id] = rule_of[grammar.net.machines[id].rule];
  reader rules_reader{grammar, *this};
  for (std::uint32_t index = 0; index < grammar.whole.rules.size(); ++index) rules_reader.read_rule(index);
}

}  // namespace augur::detail
