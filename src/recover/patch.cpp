#include "recover/patch.hpp"

#include "atn/shortest.hpp"
#include "diagnose/spelling.hpp"
#include "recover/trials.hpp"

#include <range/v3/algorithm/stable_partition.hpp>

namespace augur::detail {
namespace {

constexpr std::size_t tokens_back = 4;
constexpr std::size_t most_probes = 8;
constexpr std::size_t most_closed = 8;  // literals that are inserted before skipped text
constexpr std::size_t most_skipped = 20'000;

class patch_finder {
  [[nodiscard]] auto is_quote() const {
    return [this](std::string_view literal) { return tokens_.is_quote(literal); };
  }

 public:
  patch_finder(session& s, tokeniser& tokens, const patch_request& asked)
      : s_(s),
        tokens_(tokens),
        asked_(asked),
        search_(s, asked.from, asked.actions_run),
        trials_(s, asked.buffer, tokens, search_, asked.found.at) {
    search_.skim_before(asked.window);
    if (search_.follow(search_.start(), asked.found.at).is_abandoned) return;
    for (auto each = search_.boundaries().rbegin();
         each != search_.boundaries().rend() && each->at >= asked.floor; ++each)
      stops_.push_back(*each);
  }

  std::optional<patch> run() {
    if (stops_.empty()) return std::nullopt;
    try_one_token();
    if (winner_) return winner_;
    const bool must_skip = trials_.all_open_brackets();
    if (asked_.is_narrow && (must_skip || stops_.size() < tokens_back)) return std::nullopt;
    probes_left_ = 0;
    if (must_skip) try_skipping();
    const std::optional<patch> best = trials_.is_empty() ? completion() : trials_.best();
    return best ? std::optional{set_apart(*best)} : std::nullopt;
  }

 private:
  /// The token before must not grow, unless the parser is already past it.
  [[nodiscard]] patch set_apart(patch change) const {
    if (change.begin == asked_.from.at || change.begin > stops_.front().at) return change;
    const char first = !change.text.empty() ? change.text.front() : static_cast<char>(s_.symbol(change.end));
    if (would_join(change.begin[-1], first)) change.text.insert(0, 1, ' ');
    return change;
  }

  [[nodiscard]] bool is_in_string() const { return asked_.found.sound_until != asked_.found.at; }

  [[nodiscard]] bool would_join(char left, char right) const {
    return has_layout_
           && ((is_word_byte(left) && is_word_byte(right))
               || (is_operator_byte(left) && is_operator_byte(right)));
  }

  [[nodiscard]] std::string spelt(std::span<const std::string_view> literals, const char* next) const {
    std::string text;
    for (const std::string_view literal : literals)
      text.append(!text.empty() && would_join(text.back(), literal.front()) ? " " : "").append(literal);
    if (!text.empty() && next != s_.end && would_join(text.back(), *next)) text += ' ';
    return text;
  }

  bool try_text(const frontier& from, const char* end, std::span<const std::string_view> literals,
                std::size_t proof = 2) {
    return try_change(from, {from.at, end, spelt(literals, end)}, proof);
  }

  bool try_change(const frontier& from, const patch& change, std::size_t proof = 2) {
    if (winner_ || !trials_.add(from, change, proof)) return false;
    if (probes_left_ == 0) return true;
    --probes_left_;
    if (patch whole = set_apart(change); asked_.is_last(whole)) winner_ = std::move(whole);
    return true;
  }

  /// In order of preference: nearest first, and adding punctuation before losing a token or inventing a word.
  void try_one_token() {
    if (const char* const at = asked_.found.at; at > stops_.front().at) {
      for (const std::string_view literal : asked_.found.literals)
        try_change(stops_.front(), {at, at, std::string{literal}});
      if (at != s_.end) try_change(stops_.front(), {at, at + std::max(1U, decode(at, s_.end).length), {}});
    }
    std::vector<std::string_view> literals = tokens_.literals();
    // A new quote would turn the text after it into a string, and hide its errors.
    if (!is_in_string()) std::erase_if(literals, is_quote());
    const auto is_mark = [](std::string_view literal) { return literal.find_first_of(",;)]}") == 0; };
    ranges::stable_partition(literals, is_mark);
    const std::span words{
        ranges::stable_partition(literals,
                                 [](std::string_view literal) { return !is_word_byte(literal.front()); }),
        literals.end()};
    const std::span symbols = std::span{literals}.first(literals.size() - words.size());
    for (std::size_t back = 0; back < std::min(tokens_back, stops_.size()) && !winner_; ++back) {
      const frontier& stop = stops_[back];
      const char* const next = back == 0 ? tokens_.next(stop.at) : stops_[back - 1].at;
      if (const std::string_view meant =
              nearest_keyword({stop.at, std::find_if_not(stop.at, next, is_word_byte)}, literals);
          !meant.empty())
        try_text(stop, next, {&meant, 1});
      // A closer that is missing before a `;` is plain enough, even if the next token is wrong too.
      const bool is_before_mark = back == 0 && is_mark({stop.at, next});
      for (const std::string_view& literal : symbols)
        try_text(stop, stop.at, {&literal, 1}, is_before_mark && is_mark(literal) ? 1 : 2);
      if (next != stop.at) try_text(stop, next, {});
      for (const std::string_view& literal : words) try_text(stop, stop.at, {&literal, 1});
      for (const std::string_view& literal :
           next != stop.at ? std::span{literals} : std::span<std::string_view>{})
        try_text(stop, next, {&literal, 1});
    }
  }

  /// Whether going on from `place` comes back to `head`, leaving each loop on the way at once.
  [[nodiscard]] bool leads_to(state_id place, state_id head) const {
    while (place != head && place != none) {
      const atn_state& state = s_.grammar.net.states[place];
      place = state.is_loop() ? s_.grammar.net.targets(state).back() : state.next;
    }
    return place == head;
  }

  /// Where the open rounds of loops began, the innermost first.
  [[nodiscard]] std::vector<const frontier*> round_starts() const {
    std::vector<const frontier*> starts{&stops_.front()};
    for (item open : stops_.front().due) {
      while (open.within != none) {
        const auto is_open = [&](const item& loop) {
          return loop.within == open.within && leads_to(open.place, loop.place);
        };
        const auto start = std::ranges::find_if(
            stops_, [&](const frontier& stop) { return std::ranges::any_of(stop.loops, is_open); });
        if (start != stops_.end()) starts.push_back(&*start);
        if (search_[open.within].began == nullptr || search_[open.within].began < stops_.back().at) break;
        const way_back& back = search_[open.within].out;
        open = {back.resume, back.outer};
      }
    }
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    return starts;
  }

  /// The fewest literals that end the parse, or the first `most` of them. False if literals cannot end it.
  bool spell_ending(const frontier& from, std::size_t most, std::vector<std::string_view>& literals) {
    const shortest_endings& ways = ways_ ? *ways_ : ways_.emplace(s_.grammar.net);
    const auto each_place = [&](item open, auto visit) {
      for (visit(open.place); open.within != none; open.within = search_[open.within].out.outer)
        visit(search_[open.within].out.resume);
    };
    std::size_t least = shortest_endings::endless;
    for (const item& each : from.due) {
      if (each.within != none && search_[each.within].token != none) continue;
      std::size_t length = 0;
      each_place(each, [&](state_id place) { length += ways[place]; });
      if (length >= least) continue;
      least = length;
      literals.clear();
      each_place(each, [&](state_id place) { ways.spell(place, literals, most); });
    }
    return least != shortest_endings::endless;
  }

  /// Stops at the first change that works and keeps the brackets balanced, or soon after one that only works.
  void try_skipping() {
    constexpr std::size_t patience = 64;
    const std::vector<const frontier*> starts = round_starts();
    std::vector<std::string_view> closers;
    spell_ending(stops_.front(), most_closed, closers);
    int skipped_balance = 0;
    bool is_settled = false;
    const char* end = stops_.front().at;
    for (std::size_t left = most_skipped; left > 0 && !is_settled && end != s_.end; --left) {
      for (const frontier* const start : starts) {
        int balance = skipped_balance;
        for (const frontier* stop = start; stop != &stops_.front(); --stop) balance += balance_of(*stop->at);
        if (try_text(*start, end, {}) && balance == 0) is_settled = true;
      }
      for (std::size_t count = 1; count <= closers.size() && !is_settled; ++count) {
        const std::span inserted = std::span{closers}.first(count);
        if (is_in_string() || std::ranges::count_if(inserted, is_quote()) % 2 == 0)
          try_text(stops_.front(), end, inserted);
      }
      if (!trials_.is_empty()) left = std::min(left, patience);
      skipped_balance += balance_of(*end);
      end = tokens_.next(end);
    }
  }

  /// Drops the rest of the text, and as little before it as lets literals end the parse.
  std::optional<patch> completion() {
    for (const frontier& stop : stops_) {
      std::vector<std::string_view> literals;
      if (!spell_ending(stop, shortest_endings::endless, literals)) continue;
      patch ending{stop.at, s_.end, spelt(literals, s_.end)};
      // A lookahead may forbid these literals. An ending that is too long to try is left to the scout.
      if (ending.text.size() > room_for_trials || trials_.add(stop, ending)) return ending;
    }
    return std::nullopt;
  }

  session& s_;
  tokeniser& tokens_;
  const patch_request& asked_;
  failure_search search_;
  trials trials_;
  bool has_layout_ = !s_.grammar.net.lexicons.empty();
  std::vector<frontier> stops_;  // where a change may start, the nearest first
  std::optional<shortest_endings> ways_;
  std::size_t probes_left_ = most_probes;
  std::optional<patch> winner_;  // it mends all, so no later change need be tried
};

}  // namespace

std::optional<patch> find_patch(session& s, tokeniser& tokens, const patch_request& asked) {
  return patch_finder{s, tokens, asked}.run();
}

}  // namespace augur::detail
