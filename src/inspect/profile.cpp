// The profile, the coverage and the trace: what each decision did on real input.

#include "diagnose/quoting.hpp"
#include "inspect/dfa_picture.hpp"
#include "inspect/observer.hpp"

#include <range/v3/algorithm/stable_sort.hpp>

#include <ostream>

namespace augur::detail {
namespace {

std::size_t lookahead_of(const session& scout, const char* at) {
  return static_cast<std::size_t>(scout.text.reach - at) + 1;
}

class counter final : public observer {
 public:
  counter(inspection& subject, const input& text) : observer(subject, text), counts_(subject.counts) {}

 private:
  walker::halt step() override {
    const decision_state* const written = next_decision();
    const std::size_t work = scout_.spent.work;
    const std::size_t misses = scout_.reader.misses;
    const std::size_t frames = scout_.reader.frames_read;
    const walker::halt stopped = walk_.step();
    if (written == nullptr) return stopped;
    decision_counts& counts = counts_[written->decision];
    const std::size_t lookahead = lookahead_of(scout_, walk_.point().at);
    ++counts.sums.calls;
    counts.sums.cost += scout_.spent.work - work;
    counts.sums.cache_misses += scout_.reader.misses - misses;
    counts.sums.stack_uses += scout_.reader.frames_read != frames ? 1 : 0;
    counts.sums.longest_lookahead = std::max(counts.sums.longest_lookahead, lookahead);
    counts.lookahead += lookahead;
    counts.was_taken.resize(subject_.decisions[written->decision].shown.alternatives.size());
    if (stopped == walker::halt::no) counts.was_taken[written->alternatives[walk_.last_choice()]] = true;
    return stopped;
  }

  id_vector<decision_id, decision_counts>& counts_;
};

class tracer final : public observer {
 public:
  tracer(const inspection& subject, const input& text, std::ostream& out)
      : observer(subject, text), out_(out) {}

 private:
  walker::halt step() override {
    constexpr std::size_t most_shown = 60;
    const atn_state& state = state_of(walk_);
    const decision_state* const written = next_decision();
    const std::size_t depth = walk_.depth();
    const walker::halt stopped = walk_.step();
    const char* const at = walk_.point().at;
    if (walk_.depth() > depth) line(depth) << printable(subject_.grammar.rule_name(state.callee())) << '\n';
    if (written == nullptr) return stopped;
    const decision& made = subject_.decisions[written->decision].shown;
    const std::string_view seen = std::string_view{at, scout_.end}.substr(0, lookahead_of(scout_, at));
    const std::size_t whole =
        seen.empty() ? 0 : seen.size() - 1 + std::max(1U, decode(&seen.back(), scout_.end).length);
    line(depth) << (stopped == walker::halt::no
                        ? "takes "
                              + shortened(made.alternatives[written->alternatives[walk_.last_choice()]],
                                          most_shown)
                        : "no alternative fits")
                << "  on " << (seen.empty() ? "end of input" : in_quotes(shortened({at, whole}, most_shown)))
                << '\n';
    return stopped;
  }

  std::ostream& line(std::size_t depth) {
    constexpr std::size_t deepest_shown = 40;
    for (; counted_ != walk_.point().at; ++counted_) {
      const bool ends_line = *counted_ == '\n' || (*counted_ == '\r' && scout_.symbol(counted_ + 1) != '\n');
      line_ += ends_line ? 1 : 0;
      column_ = ends_line ? 1 : column_ + (is_continuation(byte_at(counted_)) ? 0 : 1);
    }
    std::string place = std::to_string(line_) + ':' + std::to_string(column_);
    place.resize(std::max<std::size_t>(place.size() + 1, 8) + 2 * std::min(depth, deepest_shown), ' ');
    return out_ << place;
  }

  std::ostream& out_;
  const char* counted_ = scout_.text.begin;
  std::size_t line_ = 1;
  std::size_t column_ = 1;
};

}  // namespace
}  // namespace augur::detail

namespace augur {

result<> inspector::observe(const detail::input& text) {
  return detail::result_access::make<void>(
      [&](void* /*out*/) { return detail::counter{*inside_, text}.parse(); });
}

result<> inspector::trace(const detail::input& text, std::ostream& out) const {
  return detail::result_access::make<void>(
      [&](void* /*out*/) { return detail::tracer{*inside_, text, out}.parse(); });
}

std::vector<decision_profile> inspector::profile() const {
  std::vector<decision_profile> all;
  for (const detail::decision_id id : inside_->decisions.ids()) {
    const detail::decision_counts& counts = inside_->counts[id];
    if (counts.sums.calls == 0) continue;
    decision_profile& made = all.emplace_back(counts.sums);
    made.where = inside_->decisions[id].shown;
    made.mean_lookahead = static_cast<double>(counts.lookahead) / static_cast<double>(made.calls);
    made.states = detail::count_states(*inside_, id);
  }
  ranges::stable_sort(all, std::greater{},
                      [](const decision_profile& each) { return std::pair{each.cost, each.calls}; });
  return all;
}

std::vector<untaken_alternative> inspector::untaken() const {
  std::vector<untaken_alternative> all;
  for (const detail::decision_id id : inside_->decisions.ids()) {
    const decision& each = inside_->decisions[id].shown;
    const std::vector<bool>& was_taken = inside_->counts[id].was_taken;
    for (std::size_t i = 0; i < each.alternatives.size(); ++i) {
      if (was_taken.empty() || !was_taken[i]) all.push_back({each, i});
    }
  }
  return all;
}

}  // namespace augur
