#include "observe.hpp"

#include <algorithm>

#include "print.hpp"

namespace derivations {
namespace {

std::string print_ruling(const ruling& r) {
  if (r.is_guess)
    return oracle::concat("any of ", std::to_string(r.results.size()), " derivations, or a refusal");
  if (r.results.empty()) return print(oracle::outcome{.error_offset = r.error_offset});
  return oracle::concat(print(r.results[0].result), ", tree ", r.results[0].tree);
}

disagreement check_refusal(const test_case& c, const augur::diagnostic& error) {
  const ruling& r = c.expected;
  if (error.kind == augur::error_kind::syntax && (r.is_guess || r.results.empty())
      && r.error_offset.value_or(error.offset) == error.offset)
    return std::nullopt;
  return describe(c, print_ruling(r), error.message());
}

}  // namespace

std::string describe(const test_case& c, const std::string& judge, const std::string& library) {
  return oracle::concat(c.wanted == oracle::extent::whole ? "parse(\"" : "parse_prefix(\"", c.text,
                        "\")\n  judge:   ", judge, "\n  library: ", library);
}

disagreement check_result(const test_case& c, const augur::result<std::string>& result,
                          const oracle::call_log& log, oracle::parse_state final_state) {
  if (!result) return check_refusal(c, result.error());
  const oracle::outcome seen{true, result.consumed(), *result, log, final_state.number};
  if (std::ranges::count(c.expected.results, seen, &evaluation::result) > 0) return std::nullopt;
  return describe(c, print_ruling(c.expected), print(seen));
}

disagreement check_parse(const test_case& c, const tested_parser& parser, oracle::call_log& log) {
  log.clear();
  oracle::parse_state state = c.start;
  // With no terminator, a sanitizer sees a read past the end.
  const std::vector<char> bytes(c.text.begin(), c.text.end());
  const std::string_view text{bytes.data(), bytes.size()};
  const auto result =
      c.wanted == oracle::extent::whole ? parser.parse(text, state) : parser.parse_prefix(text, state);
  return check_result(c, result, log, state);
}

std::string spelled(const augur::parse_tree& tree) {
  std::string all;
  tree.visit(
      [&](augur::tree_node each) {
        all += oracle::concat("(", each.name(), oracle::show_span(each.span().begin, each.span().end));
      },
      [&](augur::tree_node /*each*/) { all += ')'; });
  return all;
}

disagreement check_tree(const test_case& c, const tested_parser& parser, oracle::call_log& log) {
  log.clear();
  const auto tree = augur::parse_to_tree(parser, c.text, oracle::parse_state{c.start});
  if (!tree) return check_refusal(c, tree.error());
  std::string seen = spelled(*tree);
  const auto is_seen = [&](const evaluation& each) { return each.tree == seen && each.result.calls == log; };
  if (std::ranges::any_of(c.expected.results, is_seen)) return std::nullopt;
  for (const std::string& call : log) seen += oracle::concat(" ", call);
  return describe(c, print_ruling(c.expected), oracle::concat("tree and calls ", seen));
}

}  // namespace derivations
