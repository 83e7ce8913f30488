#include "chart/general_parser.hpp"

#include "chart/chart.hpp"
#include "predict/queries.hpp"

#include <augur/detail/chart/general_parser.hpp>

namespace augur::detail {
namespace {

/// What one chart spends of a session's budget.
class chart_account {
 public:
  using session_type = session;
  template <class T>
  using list = std::deque<T>;
  using chart = detail::chart;
  using script = detail::script;

  chart_account(session& s, const chart_question& asked)
      : s_(s),
        asked_(asked),
        binding_bytes_before_(s.bindings.bytes()),
        work_before_(s.spent.work),
        excused_before_(s.spent.excused) {
    constexpr std::size_t work_per_chart = 100;
    s.spent.work += work_per_chart;
    ++s.open_charts;
  }
  chart_account(const chart_account&) = delete;
  chart_account& operator=(const chart_account&) = delete;

  // The DFA's dominance makes some choices cheap that are cubic here. So if the chart gives up, the DFA goes
  // on with all the budget that it had.
  ~chart_account() {
    --s_.open_charts;
    const std::size_t used = s_.spent.work - work_before_;
    s_.spent.excused = excused_before_ + (has_given_up_ ? 0 : used);
    if (!has_given_up_) return;
    s_.spent.work = work_before_;
    s_.spent.wasted += used;
  }

  [[nodiscard]] std::size_t max_depth() const { return s_.grammar.limits.max_depth; }
  static void note_step(state_id /*place*/, const char* /*end*/) {}
  void exceed_depth() { s_.spent.exceed(overrun::depth); }

  /// The chart has come to `at`, and holds `bytes`. False once it must give up.
  bool spend(std::size_t work, std::size_t bytes, const char* at) {
    s_.spent.work += work;
    bytes += s_.bindings.bytes() - binding_bytes_before_;
    constexpr std::size_t step = std::size_t{1} << 20U;
    if (bytes > s_.peak_chart_bytes && std::exchange(s_.peak_chart_bytes, bytes) / step < bytes / step)
      s_.shared.yield_to(s_);
    const bool has_room =
        bytes <= std::max(s_.grammar.limits.cache_bytes / 2, least_own_bytes) - scan_memo::most_bytes
        && at - asked_.at < longest_stretch;
    if (!has_room && asked_.is_last_resort) s_.spent.exceed(overrun::memory);
    if (!s_.widen_budget()) return false;
    has_given_up_ =
        !asked_.is_last_resort && (!has_room || s_.spent.work + s_.spent.wasted > s_.spent.allowed() / 8 * 7);
    if (has_given_up_) s_.chart_gave_up_at = at;
    return !has_given_up_;
  }

 private:
  /// No smaller `cache_bytes` lowers this, so none changes a verdict.
  static constexpr std::size_t least_own_bytes = std::size_t{64} << 20U;
  /// The second pass keeps offsets in 32 bits.
  static constexpr std::ptrdiff_t longest_stretch = 0x7FFFFFFF;

  session& s_;
  chart_question asked_;
  std::size_t binding_bytes_before_;
  std::size_t work_before_;
  std::size_t excused_before_;
  bool has_given_up_ = false;
};

}  // namespace

std::optional<script> choose_by_chart(session& s, const chart_question& asked) {
  s.text.parsed = asked.at;
  return write_script<chart_account>(s, asked);
}

std::optional<const char*> match_by_chart(session& s, query_id asked, bool wants_longest, const char* at,
                                          bool is_last_resort) {
  const network& net = s.grammar.net;
  recogniser<chart_account> found{s,
                                  {.place = net.entry_of(net.queries[asked].machine),
                                   .mode = scan_mode::inner,
                                   .at = at,
                                   .is_last_resort = is_last_resort,
                                   .stops_early = !wants_longest}};
  if (!found.run() && !s.spent.is_exceeded()) return std::nullopt;
  return found.match_end;
}

}  // namespace augur::detail
