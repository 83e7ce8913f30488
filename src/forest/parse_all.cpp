// Makes a forest, or the errors in its place.

#include "diagnose/explain.hpp"
#include "diagnose/quoting.hpp"
#include "diagnose/reporter.hpp"
#include "forest/builder.hpp"
#include "forest/parsed_forest.hpp"

namespace augur::detail {
namespace {

diagnostic unknown_scanner(const forest_builder& builder, const forest_source& source,
                           const text_map& shown) {
  const rule_id rule = source.grammar.machine_at(builder.unknown_place).written;
  return reporter::make(error_kind::grammar, shown, builder.unknown_at,
                        "parse_all runs no action, so it cannot ask a scanner in "
                            + printable(source.assembled->grammar.source.describe(rule))
                            + " that reads the state behind one; use parse");
}

/// Unless the text is bad, the error is the forest's `own`.
outcome refusal(const forest_source& source, bool repairs, std::optional<diagnostic> own) {
  const std::shared_ptr<void> state = source.fresh_state();
  std::vector<diagnostic> errors =
      run_engine(*source.assembled, {.given = source.given, .state = state.get(), .repairs = repairs},
                 nullptr)
          .errors;
  if (own && (errors.empty() || errors.front().kind == error_kind::limit)) return {0, {std::move(*own)}};
  if (errors.empty()) {
    errors.push_back(reporter::placeless(error_kind::syntax, source.given.name,
                                         "the text parses, but only if predicates see what functions do to "
                                         "the state, and parse_all runs none"));
  }
  return {0, std::move(errors)};
}

}  // namespace

const unfolding& unfolding_for(engine& assembled, unfolding_kind kind) {
  engine::lazy<unfolding>& made = assembled.unfoldings.at(static_cast<std::size_t>(kind));
  return made.get([&] { return std::make_shared<const unfolding>(assembled.grammar, kind); });
}

std::optional<diagnostic> refuse_long_text(const input& given) {
  if (given.text.size() < std::uint32_t{none}) return std::nullopt;
  return reporter::placeless(error_kind::limit, given.name, "a forest is limited to 4 GiB of text");
}

outcome build_forest(const std::shared_ptr<engine>& assembled, const forest_request& asked,
                     shared_forest& made) {
  if (std::optional<diagnostic> refusal = refuse_long_text(asked.given)) return {0, {std::move(*refusal)}};
  const std::shared_ptr<void> state = asked.state != nullptr ? asked.copy_state(asked.state) : nullptr;
  const unfolding& grammar =
      unfolding_for(*assembled, asked.precedence ? unfolding_kind::by_precedence : unfolding_kind::all);
  const auto source = std::make_shared<const forest_source>(
      forest_source{assembled, grammar, asked.given, state, asked.copy_state, asked.max_bytes});

  const text_map shown = map_of(asked.given);
  session s{assembled->linkage_for(scan_mode::whole).source(assembled->lookahead), shown.original,
            state.get()};
  s.spent.stack.begin_parse();
  forest_builder builder{s, grammar, asked.max_bytes};
  forest_graph graph = builder.finish();
  if (s.spent.is_exceeded()) return refusal(*source, asked.repairs, limit_error(s, shown));
  if (builder.unknown_at != nullptr)
    return refusal(*source, asked.repairs, unknown_scanner(builder, *source, shown));
  if (graph.empty()) return refusal(*source, asked.repairs, std::nullopt);
  made = std::make_shared<const forest_data>(forest_data{source, std::move(graph)});
  return {shown.original.size(), {}, asked.given.owner};
}

}  // namespace augur::detail
