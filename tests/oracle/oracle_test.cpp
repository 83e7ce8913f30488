// The oracle is the judge of everything else, so it is held to cases with known answers.
#include "oracle.hpp"

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "catch.hpp"
#include "faults.hpp"

namespace oracle {
namespace {

node lit(std::string text) { return {.kind = op::lit, .text = std::move(text)}; }
node letter() { return {.kind = op::set, .set = {U"abc"}}; }
node self() { return {op::call}; }
node sequence_of(std::vector<node> parts) { return {op::sequence, std::move(parts)}; }
node map(std::size_t id, const node& p) { return {.kind = op::map, .parts = {p}, .id = id}; }

core_grammar only_rule(const node& body) { return reduce({{body}, {}, {}}); }

/// The value, or the error's offset.
std::string parse(const node& body, std::string_view text) {
  const outcome seen = expected_outcome(only_rule(body), text, extent::whole).value_or(outcome{});
  return seen.error_offset ? "error at " + std::to_string(*seen.error_offset) : seen.value;
}

}  // namespace

TEST_CASE("the oracle finds the first complete derivation", "[oracle]") {
  const node a_or_ab{op::either, {map(1, lit("a")), map(2, lit("ab"))}};
  CHECK(parse(sequence_of({a_or_ab, lit("c")}), "abc") == "f2()");
  const node letters{op::many, {letter()}};
  CHECK(parse(sequence_of({map(1, letters), letter(), {op::maybe, {letter()}}}), "abc") == "f1(ab)c");
  CHECK(parse(sequence_of({{op::token, {letters}}, letter()}), "abc") == "error at 3");
  CHECK(parse({op::followed_by, {sequence_of({letters, lit("!")})}}, "abc") == "error at 0");
}

TEST_CASE("the oracle applies precedence and associativity", "[oracle]") {
  const node expression{op::precedence,
                        {{op::right, {map(1, sequence_of({self(), lit("^"), self()}))}},
                         map(2, sequence_of({lit("-"), self()})),
                         map(3, sequence_of({self(), lit("+"), self()})),
                         {op::text, {sequence_of({letter()})}}}};
  CHECK(parse(expression, "a^b^c") == "f1(af1(bc))");
  CHECK(parse(expression, "a+b+c") == "f3(f3(ab)c)");
  CHECK(parse(expression, "-a^b+c") == "f3(f2(f1(ab))c)");
}

TEST_CASE("the oracle finds faults", "[oracle]") {
  CHECK(find_fault(only_rule(sequence_of({lit("a"), self()}))));
  CHECK(find_fault(only_rule({op::many, {{op::maybe, {lit("a")}}}})));
  CHECK(find_fault(only_rule({op::not_followed_by, {self()}})));
  CHECK(find_fault(only_rule({op::token, {{op::when}}})));
  CHECK_FALSE(find_fault(only_rule({op::sep_by, {{op::eps}, lit(",")}})));
}

}  // namespace oracle
