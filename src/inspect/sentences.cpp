#include "inspect/sentences.hpp"

#include "inspect/inspection.hpp"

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

sentence sentence_maker::make(manner how, const chooser& choose) {
  how_ = how;
  choose_ = &choose;
  spare_ = how.length - least_length();
  made_.clear();
  for (pending_ = {{grammar_.net.machines[grammar_.whole.rules.front().machine].entry, false}};
       !pending_.empty();) {
    const pending next = pending_.back();
    pending_.pop_back();
    step(next);
  }
  return std::move(made_);
}

void sentence_maker::emit(std::string_view text, bool is_in_token) {
  if (!is_in_token) made_.emplace_back();
  made_.back() += text;
}

void sentence_maker::step(pending at) {
  const atn_state& state = grammar_.net.states[at.place];
  if (state.kind == op::choice) return branch(state, at.is_in_token);
  if (state.kind == op::stop) return;
  pending_.push_back({state.kind == op::terminal ? state.extra : state.next, at.is_in_token});
  switch (state.kind) {
    case op::terminal: return emit(grammar_.net.text(state.operand), at.is_in_token);
    case op::byte_set:
    case op::character:
      return emit(member_of(grammar_.net.sets[state.operand], state.kind == op::byte_set,
                            how_.varies_tokens || !at.is_in_token),
                  at.is_in_token);
    case op::call: return pending_.push_back({state.extra, at.is_in_token});
    case op::ask: return ask(state, at.is_in_token);
    default: return;
  }
}

void sentence_maker::branch(const atn_state& choice, bool is_in_token) {
  const std::uint32_t least = ways_[ways_.best_target(choice)];
  // A long token would use up the length, so it grows only a little at a time.
  const std::size_t room = is_in_token ? std::min<std::size_t>(spare_, how_.varies_tokens ? 4 : 0) : spare_;
  std::vector<state_id> fitting;
  for (const state_id target : grammar_.whole.targets(choice)) {
    if (ways_[target] - least <= room) fitting.push_back(target);
  }
  state_id chosen = fitting[is_in_token && !how_.varies_tokens ? 0 : pick(fitting.size())];
  // The fewer rules are open, the fewer chances are left to use up the length.
  const std::size_t more_picks =
      how_.fills_length && !is_in_token && 2 * spare_ > how_.length ? 6 / (pending_.size() + 1) : 0;
  for (std::size_t i = 0; i < more_picks && ways_[chosen] == least; ++i)
    chosen = fitting[pick(fitting.size())];
  spare_ -= ways_[chosen] - least;
  pending_.push_back({chosen, is_in_token});
}

void sentence_maker::ask(const atn_state& state, bool is_in_token) {
  const query& asked = grammar_.net.queries[state.operand];
  if (grammar_.is_layout(asked)) {
    const bool takes_space = grammar_.next[grammar_.net.machines[asked.machine].entry].first[' '];
    if (takes_space && !made_.empty() && !made_.back().ends_with(' ') && !made_.back().ends_with('\n'))
      made_.back() += ' ';
  } else if (asked.kind == query_kind::token) {
    emit({}, is_in_token);
    pending_.push_back({grammar_.net.machines[asked.machine].entry, true});
  } else if (asked.kind == query_kind::word) {
    emit(identifier(grammar_.whole.lexicons[asked.subject].words), is_in_token);
  } else if (asked.kind == query_kind::scanner) {
    std::string guess = member_of(grammar_.net.sets[asked.first], asked.first_is_bytes, how_.varies_tokens);
    while (how_.varies_tokens && pick(2) == 1) guess += member_of({' ', '~'}, false, true);
    emit(guess, is_in_token);
  }
}

/// Chooses among the classes that the grammar tells apart, visible ones first.
std::string sentence_maker::member_of(const range_set& set, bool is_bytes, bool varies) {
  std::vector<char32_t> members;
  std::vector<bool> has_class(grammar_.symbols.classes().size());
  const auto add = [&](char32_t first, char32_t last) {
    for (char32_t value = first; value <= last; ++value) {
      const bool is_new = !has_class[grammar_.symbols.class_of(value)];
      if (!set.contains(value) || !(is_new || how_.varies_tokens)) continue;
      has_class[grammar_.symbols.class_of(value)] = true;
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
  if (maker.least_length() >= detail::shortest_ways::endless) return std::nullopt;
  const detail::sentence_maker::chooser choose = detail::seeded_chooser(seed);
  // Long sentences break more of the rules that the walk does not mind.
  const std::size_t longest = std::min<std::size_t>(tokens, detail::shortest_ways::scanner_length - 1);
  for (std::size_t done = 0, length = longest; done < tries; ++done) {
    if (done % tries_for_each_length == tries_for_each_length - 1) length = length < 4 ? longest : length / 2;
    std::string text = detail::text_of(maker.make({maker.least_length() + length, true}, choose));
    const std::shared_ptr<void> state = inside_->make_state();
    if (run_engine(*inside_->assembled, {.given = text, .state = state.get()}, nullptr).errors.empty())
      return text;
  }
  return std::nullopt;
}
