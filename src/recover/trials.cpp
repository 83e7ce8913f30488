#include "recover/trials.hpp"

namespace augur::detail {
namespace {

// Changes that tie are followed over ever more tokens, and only the first few of them.
constexpr std::size_t first_horizon = 16;
constexpr std::size_t horizon_growth = 8;
constexpr std::size_t last_horizon = 8192;
constexpr std::size_t most_rivals = 8;

}  // namespace

trials::trials(session& s, char* buffer, tokeniser& tokens, failure_search& search, const char* error)
    : s_(s), buffer_(buffer), tokens_(tokens), search_(search), error_(error) {}

// The text after the change stays where it is, and what comes before it is written over the old text. So a
// trial costs nothing in proportion to the input, and the positions of all trials compare.
progress trials::run(const trial& tried, const char* limit) {
  const std::string head = std::string{tried.from->at, tried.change.begin} + tried.change.text;
  char* const start = buffer_ + (tried.change.end - buffer_) - head.size();
  const std::string saved{start, head.size()};
  head.copy(start, head.size());
  s_.forget_text();
  const budget::separate_account trying{s_.spent};
  const progress made = search_.attempt({start, tried.from->due}, limit);
  saved.copy(start, saved.size());
  s_.forget_text();
  return made;
}

bool trials::add(const frontier& from, patch change, std::size_t proof) {
  if (change.text.size() > room_for_trials) return false;
  const char* const first = std::max(change.end, error_);
  const char* const last = tokens_.next(first, proof - 1);
  trial tried{&from, std::move(change)};
  const progress made = run(tried, last);
  if (!made.is_complete && made.reached <= last && (made.reached != s_.end || first == s_.end)) return false;
  kept_.push_back(std::move(tried));
  return true;
}

patch trials::best() {
  const char* limit = error_;
  for (const trial& each : kept_) limit = std::max(limit, each.change.end);
  for (std::size_t tokens = first_horizon; kept_.size() > 1 && tokens <= last_horizon;
       tokens *= horizon_growth) {
    limit = tokens_.next(limit, tokens);
    std::vector<trial> leaders;
    std::vector<std::uint64_t> stack_hashes;
    std::pair<bool, const char*> furthest{false, error_};
    for (trial& each : kept_) {
      const progress made = run(each, limit);
      const std::pair score{made.is_complete, std::max(error_, std::min(made.reached, limit))};
      if (score > furthest) {
        furthest = score;
        leaders.clear();
        stack_hashes.clear();
      }
      // Of changes that leave the same rules open, the first will do for all.
      if (score < furthest || leaders.size() == most_rivals
          || std::ranges::find(stack_hashes, search_.stack_hash()) != stack_hashes.end())
        continue;
      stack_hashes.push_back(search_.stack_hash());
      leaders.push_back(std::move(each));
    }
    kept_ = std::move(leaders);
    if (furthest.second < limit || limit == s_.end) break;
  }
  return std::move(kept_.front().change);
}

}  // namespace augur::detail
