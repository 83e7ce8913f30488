#include "inspect/sentences.hpp"

#include "inspect/inspection.hpp"

#include <augur/detail/passes/solve.hpp>

#include <range/v3/algorithm/min.hpp>

#include <random>

namespace augur::detail {

std::string text_of(const sentence& pieces) {
  std::string text;
  for (const std::string& each : pieces) text += each;
  return text;
}

sentence_maker::chooser seeded_chooser(std::uint64_t seed) {
  return [engine = std::mt19937_64{seed}](std::size_t count) mutable {
    return static_cast<std::size_t>(engine() % count);
  };
}

sentence_maker::sentence_maker(const program& grammar)
    : grammar_(grammar),
      tree_(grammar.net.tree),
      lengths_(solve(tree_, call_graph{tree_}, length_algebra{tree_, length_algebra::material::anything})),
      efforts_(solve(tree_, call_graph{tree_}, effort_algebra{tree_, lengths_})),
      bound_(grammar) {}

sentence sentence_maker::make(manner how, const chooser& choose) {
  AUGUR_ASSERT(how.length >= least_length());
  how_ = how;
  choose_ = &choose;
  spare_ = how.length - least_length();
  made_.clear();
  bound_.clear();
  idle_choices_ = 0;
  for (pending_ = {{tree_.rules[grammar_tree::start].body}}; !pending_.empty();) {
    const task next = pending_.back();
    pending_.pop_back();
    step(next);
  }
  return std::move(made_);
}

void sentence_maker::emit(std::string_view text, bool is_in_token) {
  if (!text.empty()) idle_choices_ = 0;
  if (!is_in_token) made_.emplace_back();
  made_.back() += text;
}

void sentence_maker::step(const task& at) {
  using enum node_type;
  const node& each = tree_[at.id];
  const node_list operands = tree_.operands(at.id);
  switch (each.type) {
    case byte:
    case byte_set:
    case character:
    case literal:
    case layout:
    case word:
    case scanner: return spell_leaf(each, at.is_in_token);
    case end_of_input:
    case anything:
    case condition:
    case when:
    case where:
    case action:
    case lookahead:
    case except: return;
    case call:
      return pending_.push_back({tree_.rules[each.callee()].body, at.open_rules + 1, at.is_in_token});
    case token: emit({}, at.is_in_token); return pending_.push_back({operands.front(), at.open_rules, true});
    case sequence:
    case group:
    case alternative:
    case part:
    case lexeme:
    case label:
    case function:
    case binding:
      for (std::size_t i = operands.size(); i-- > 0;) pending_.push_back(at.inner(operands[i]));
      return;
    case filtered:
      // A `capture` is the last filter.
      if (const node_id last = operands[operands.size() - 2]; tree_[last].is(variable)) {
        pending_.push_back(at.inner(last));
        pending_.back().progress = static_cast<std::uint32_t>(text_of(made_).size());
      }
      return pending_.push_back(at.inner(operands.back()));
    case variable: return use_variable(at);
    case recovery: return pending_.push_back(at.inner(operands.front()));
    case choice:
      if (is_idling())
        return pending_.push_back(
            at.inner(ranges::min(operands, {}, [this](node_id way) { return efforts_[way]; })));
      return pending_.push_back(at.inner(operands[choose_way(at, lengths_of(operands))]));
    case option:
      if (chooses_more(at, lengths_[operands.front()])) pending_.push_back(at.inner(operands.front()));
      return;
    case repeat:
    case counted: return go_round(at);
    case separated: return go_on_in_list(at);
    case permutation: return go_on_in_permutation(at);
    case operators: return go_on_in_table(at);
  }
}

void sentence_maker::spell_leaf(const node& leaf, bool is_in_token) {
  using enum node_type;
  if (leaf.is(layout)) {
    const state_id entry = grammar_.net.entry_of(machine_of(tree_.rule_run_by(leaf)));
    const bool takes_space = grammar_.next[entry].first[' '];
    if (takes_space && !made_.empty() && !made_.back().ends_with(' ') && !made_.back().ends_with('\n'))
      made_.back() += ' ';
  } else if (leaf.is(literal)) {
    if (!tree_.text(leaf.text()).empty()) emit(tree_.text(leaf.text()), is_in_token);
  } else if (leaf.is(byte)) {
    emit(std::string(1, static_cast<char>(leaf.value())), is_in_token);
  } else if (leaf.is(word)) {
    emit(identifier(grammar_.source.lexicons[leaf.lexicon()].words), is_in_token);
  } else if (leaf.is(scanner)) {
    std::string guess = member_of(tree_.sets[leaf.set()], leaf.is_of_bytes(), how_.varies_tokens);
    while (how_.varies_tokens && pick(2) == 1) guess += member_of({' ', '~'}, false, true);
    emit(guess, is_in_token);
  } else {
    emit(member_of(tree_.sets[leaf.set()], leaf.is_of_bytes(), how_.varies_tokens || !is_in_token),
         is_in_token);
  }
}

/// A length that is too great for a short sentence is not met, and the sentence will not parse.
void sentence_maker::use_variable(const task& at) {
  constexpr std::uint64_t longest = 256;
  const node& used = tree_[at.id];
  if (used.use() == variable_use::again)
    return emit(bound_.value_of(used.variable_used()).text, at.is_in_token);
  if (used.use() == variable_use::take) {
    const auto length =
        static_cast<std::size_t>(std::min(longest, bound_.value_of(used.variable_used()).number));
    return emit(std::string(length, 'a'), at.is_in_token);
  }
  bound_.pass(used, used.use() == variable_use::capture ? text_of(made_).substr(at.progress) : "");
}

void sentence_maker::go_round(const task& at) {
  const node& loop = tree_[at.id];
  const node_id round = tree_.operands(at.id).front();
  if (loop.is_times()
          ? bound_.has_round()
          : at.progress != loop.most() && (at.progress < loop.least() || chooses_more(at, lengths_[round])))
    pending_.insert(pending_.end(), {at.again(at.progress + 1), at.inner(round)});
}

void sentence_maker::go_on_in_list(const task& at) {
  const node& list = tree_[at.id];
  const node_id item = tree_.operands(at.id)[0];
  const node_id separator = tree_.operands(at.id)[1];
  if (at.is_after_item) {
    const std::uint32_t owed = list.may_trail() ? 0 : lengths_[item];
    if (chooses_more(at, length_algebra::then(lengths_[separator], owed)))
      pending_.insert(pending_.end(), {at.again(at.progress), at.inner(separator)});
    return;
  }
  const bool is_owed = at.progress == 0 ? list.least() != 0 : !list.may_trail();
  if (is_owed || chooses_more(at, lengths_[item]))
    pending_.insert(pending_.end(), {at.again(at.progress + 1, true), at.inner(item)});
}

/// The length of the required elements is part of the shortest way, so only the others cost more.
void sentence_maker::go_on_in_permutation(const task& at) {
  const node_list elements = tree_.operands(at.id);
  std::vector<std::uint32_t> unseen;
  std::vector<std::uint32_t> ways;
  bool may_end = true;
  for (std::uint32_t i = 0; i < elements.size(); ++i) {
    if ((at.progress >> i & 1U) != 0) continue;
    const bool is_optional = tree_[elements[i]].role() == part_role::optional;
    unseen.push_back(i);
    ways.push_back(is_optional ? lengths_[elements[i]] : 0);
    may_end = may_end && is_optional;
  }
  if (may_end) ways.push_back(0);
  if (const std::size_t taken = choose_way(at, ways); taken < unseen.size())
    pending_.insert(pending_.end(),
                    {at.again(at.progress | 1U << unseen[taken]), at.inner(elements[unseen[taken]])});
}

/// An infix operator pays for the atom after it.
void sentence_maker::go_on_in_table(const task& at) {
  const node_list parts = tree_.operands(at.id);
  std::vector<std::pair<task, node_id>> moves;
  std::vector<std::uint32_t> ways;
  std::uint32_t tighter = 0;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const part_role role = tree_[parts[i]].role();
    const std::uint32_t barred = barred_after(at.progress, role, tighter);
    const bool is_barred = role == part_role::non_associative && (at.progress >> tighter++ & 1U) != 0;
    if (is_barred || (role == part_role::prefix) == at.is_after_item) continue;
    const bool is_infix = role != part_role::prefix && role != part_role::postfix;
    moves.emplace_back(at.again(barred, role == part_role::postfix), parts[i]);
    ways.push_back(length_algebra::then(lengths_[parts[i]], is_infix ? lengths_[parts.front()] : 0));
  }
  if (!at.is_after_item) moves.emplace_back(at.again(at.progress, true), parts.front());
  ways.push_back(0);
  if (const std::size_t taken = choose_way(at, ways); taken < moves.size())
    pending_.insert(pending_.end(), {moves[taken].first, at.inner(moves[taken].second)});
}

std::vector<std::uint32_t> sentence_maker::lengths_of(node_list nodes) const {
  std::vector<std::uint32_t> all;
  all.reserve(nodes.size() + 1);
  for (const node_id each : nodes) all.push_back(lengths_[each]);
  return all;
}

std::size_t sentence_maker::choose_way(const task& at, const std::vector<std::uint32_t>& ways) {
  AUGUR_ASSERT(!ways.empty());  // a choice of nothing is endless, so it is never come to
  const std::uint32_t least = ranges::min(ways);
  ++idle_choices_;
  if (is_idling() && ways.back() == least) return ways.size() - 1;
  // A long token would use up the length, so it grows only a little at a time.
  const std::size_t room =
      at.is_in_token ? std::min<std::size_t>(spare_, how_.varies_tokens ? 4 : 0) : spare_;
  std::vector<std::size_t> fitting;
  for (std::size_t i = 0; i < ways.size(); ++i) {
    if (ways[i] - least <= room && ways[i] != length_algebra::endless) fitting.push_back(i);
  }
  std::size_t chosen = fitting[at.is_in_token && !how_.varies_tokens ? 0 : pick(fitting.size())];
  // The fewer rules are open, the fewer chances are left to use up the length.
  const std::size_t more_picks =
      how_.fills_length && !at.is_in_token && 2 * spare_ > how_.length ? 6 / (at.open_rules + 1) : 0;
  for (std::size_t i = 0; i < more_picks && ways[chosen] == least; ++i)
    chosen = fitting[pick(fitting.size())];
  spare_ -= ways[chosen] - least;
  if (ways[chosen] != least) idle_choices_ = 0;
  return chosen;
}

/// Chooses among the classes that the grammar tells apart, visible ones first.
std::string sentence_maker::member_of(const range_set& set, bool is_bytes, bool varies) {
  std::vector<char32_t> members;
  std::vector<bool> has_class(grammar_.symbols.in(scan_mode::inner).size());
  const auto add = [&](char32_t first, char32_t last) {
    for (char32_t value = first; value <= last; ++value) {
      const bool is_new = !has_class[grammar_.symbols.in(scan_mode::inner).class_of(value)];
      if (!set.contains(value) || !(is_new || how_.varies_tokens)) continue;
      has_class[grammar_.symbols.in(scan_mode::inner).class_of(value)] = true;
      members.push_back(value);
    }
  };
  add('a', '~');
  add('1', '`');
  add(' ', '0');
  if (members.empty() || !how_.varies_tokens) {
    add(0, ' ' - 1);
    add(last_ascii, is_bytes ? last_byte : last_ascii);
  }
  const range_set wide = set.without({0, last_ascii}).without({0xD800, 0xDFFF});
  if (!is_bytes && !wide.empty()) members.push_back(wide.contains(U'é') ? U'é' : wide.ranges().front().first);
  std::string text;
  if (members.empty()) return text;
  const char32_t chosen = members[varies ? pick(members.size()) : 0];
  if (is_bytes) return text += static_cast<char>(chosen);
  append_utf8(text, chosen);
  return text;
}

std::string sentence_maker::identifier(const word_table& words) {
  std::string name = member_of(words.start(), false, how_.varies_tokens);
  const auto is_reserved = [&] {
    return !words.is_identifier(words.read(name.data(), name.data() + name.size()).id);
  };
  for (int tries = 0; tries < 8 && (is_reserved() || (how_.varies_tokens && pick(3) == 1)); ++tries)
    name += member_of(words.rest(), false, how_.varies_tokens);
  return name;
}

}  // namespace augur::detail

std::optional<std::string> augur::inspector::generate(std::uint64_t seed, std::size_t tokens) const {
  constexpr std::size_t tries = 2000;
  constexpr std::size_t tries_for_each_length = 50;
  detail::sentence_maker maker{inside_->grammar};
  if (maker.least_length() >= detail::length_algebra::endless) return std::nullopt;
  const detail::sentence_maker::chooser choose = detail::seeded_chooser(seed);
  // Long sentences break more of the rules that the walk does not mind.
  const std::size_t longest = std::min<std::size_t>(tokens, detail::length_algebra::scanner_length - 1);
  for (std::size_t done = 0, length = longest; done < tries; ++done) {
    if (done % tries_for_each_length == tries_for_each_length - 1) length = length < 4 ? longest : length / 2;
    std::string text = detail::text_of(maker.make({maker.least_length() + length, true}, choose));
    const std::shared_ptr<void> state = inside_->make_state();
    if (run_engine(*inside_->assembled, {.given = text, .state = state.get()}, nullptr).errors.empty())
      return text;
  }
  return std::nullopt;
}
