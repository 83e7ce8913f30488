#include "run/engine.hpp"

#include "diagnose/reporter.hpp"

#include <limits>

namespace augur::detail {

engine::engine(rule_body start, const options& limits, const tuning& paths)
    : grammar(std::move(start), limits, paths), lookahead(grammar) {
  for (const lowered_rule& rule : grammar.whole.rules)
    rule_names.push_back(grammar.whole.rule_name(rule.machine));
}

const linkage& engine::linkage_for(const request& asked) {
  lazy_linkage& lazy = linkages_[(asked.is_prefix ? 1U : 0U) + (asked.tree != nullptr ? 2U : 0U)];
  std::call_once(lazy.once, [&] {
    lazy.made = std::make_unique<linkage>(grammar, asked.is_prefix ? scan_mode::prefix : scan_mode::whole,
                                          asked.tree != nullptr);
  });
  return *lazy.made;
}

std::shared_ptr<engine> make_engine(rule_body start, const options& limits, const tuning& paths) {
  return std::make_shared<engine>(std::move(start), limits, paths);
}

outcome run_engine(engine& assembled, const request& asked, void* out) {
  const linkage& linked = assembled.linkage_for(asked);
  // A null position means failure, so even an empty text needs an address.
  const std::string_view text = asked.given.text.empty() ? std::string_view{""} : asked.given.text;
  recording_session s{assembled.grammar, assembled.lookahead, linked.queries(), text};
  s.state = asked.state;
  s.tree = asked.tree;
  if (s.depth_left < std::numeric_limits<std::size_t>::max())
    ++s.depth_left;  // the start expression is no rule

  const char* end = call_rule(s, linked.start(), s.begin, out);
  if (end != nullptr && !asked.is_prefix && end != s.end) end = s.fail(end);
  if (end != nullptr && !s.spent.is_exceeded())
    return {static_cast<std::size_t>(end - s.begin), {}, asked.given.owner};
  diagnostic error = reporter::report(s, linked.mode());
  reporter::name(error, asked.given.name);
  return {0, {std::move(error)}};
}

statistics statistics_of(const engine& assembled) { return assembled.lookahead.stats(); }

void clear_cache_of(engine& assembled) { assembled.lookahead.clear(); }

}  // namespace augur::detail
