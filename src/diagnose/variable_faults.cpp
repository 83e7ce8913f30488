#include "diagnose/variable_faults.hpp"

#include "diagnose/quoting.hpp"
#include "predict/queries.hpp"

#include <augur/detail/margin.hpp>

#include <set>

namespace augur::detail {
namespace {

std::string so_many(std::uint64_t count, const char* unit) {
  return std::to_string(count) + ' ' + unit + (count == 1 ? "" : "s");
}

std::string_view subject_of(session& s, const query& filter, const char* at) {
  const reply token = ask(s, s.queries[s.grammar.same_query[filter.subject]], at);
  return {at, token.answer == some_match ? token.end : at};
}

variable_fault too_little_text(const session& s, const query& asked, const char* at) {
  const bool is_length = asked.use == variable_use::take;
  const std::optional<std::uint64_t> count = count_in(s, asked.variable);
  if (!count) {
    return {at, std::string{is_length ? "a length" : "a count"} + " cannot be negative, and this one is "
                    + std::to_string(static_cast<std::int64_t>(value_held(s, asked.variable).number))};
  }
  const auto left = static_cast<std::uint64_t>(s.end - at);
  const std::string wanted = so_many(*count, is_length ? "byte" : "item");
  return {at,
          wanted + " expected, " + (is_length ? std::to_string(left) : so_many(left, "byte")) + " left",
          {wanted}};
}

/// A line is compared with each block from the innermost outwards, for as long as its margin is smaller.
class margin_judge {
 public:
  void add(session& s, const query& filter, const char* at) {
    const std::string_view gap = subject_of(s, filter, at);
    if (gap.empty()) return;
    line_ = gap.data() + gap.size();
    orders_.insert(compare_margin(margin_after(gap), value_held(s, filter.variable).number));
    wants_block_ = wants_block_ || filter.use == variable_use::deeper_margin;
  }

  [[nodiscard]] std::optional<variable_fault> verdict() const {
    using enum margin_order;
    if (orders_.contains(unclear))
      return variable_fault{
          line_, "tabs and spaces are mixed, so this line's indentation depends on the width of a tab"};
    if (wants_block_) return variable_fault{line_, "expected an indented block", {"indented block"}};
    if (!orders_.contains(deeper)) return std::nullopt;
    return variable_fault{line_, orders_.contains(smaller)
                                     ? "this line's indentation matches no block that is open"
                                     : "this line is indented, but no block begins here"};
  }

 private:
  const char* line_ = nullptr;
  std::set<margin_order> orders_;
  bool wants_block_ = false;
};

}  // namespace

std::optional<variable_fault> find_variable_fault(session& s, std::span<const item> failures,
                                                  const char* at) {
  using enum variable_use;
  constexpr std::size_t most_digits = 40;
  margin_judge margins;
  for (const item& each : failures) {
    const atn_state& state = s.grammar.net.states[each.place];
    if (!s.grammar.net.asks(state, query_kind::variable)) continue;
    const query& asked = s.grammar.net.query_of(state);
    const rebinding there{s, each.bound};
    if (asked.use == take || asked.use == may_count) return too_little_text(s, asked, at);
    if (asked.use == same_margin || asked.use == deeper_margin) margins.add(s, asked, at);
    if (asked.use == fits) {
      const std::string_view number = subject_of(s, asked, at);
      const bool is_written = printable(number) == number;
      return variable_fault{
          at,
          (is_written ? "the number " + shortened(number, most_digits) : "this number") + " is out of range",
          {},
          error_kind::rejected};
    }
  }
  return margins.verdict();
}

}  // namespace augur::detail
