#include "support.hpp"

// An expression without rules gives its piece of the ATN in constant evaluation.

namespace {

constexpr std::size_t states_of_kind(const detail::network& net, detail::op kind) {
  std::size_t found = 0;
  for (const detail::atn_state& state : net.states) found += state.kind == kind ? 1 : 0;
  return found;
}

/// Whether the only path through a fragment consumes exactly `text`.
constexpr bool spells(const detail::network& net, std::string_view text) {
  for (detail::state_id at = net.machines[0].entry; at != net.machines[0].stop; at = net.states[at].next) {
    if (net.states[at].kind != detail::op::byte) continue;
    if (!text.starts_with(static_cast<char>(net.states[at].operand))) return false;
    text.remove_prefix(1);
  }
  return text.empty();
}

constexpr bool may_be_empty(const auto& expression) {
  return detail::can_match_empty(detail::fragment_of(expression), 0);
}

constexpr auto constant_name = token((letter | '_') >> many(alnum)).except("if");
constexpr auto constant_call = constant_name >> between('(', ')', sep_by(number | constant_name, ','));

}  // namespace

static_assert(spells(detail::fragment_of(lit("ab") >> 'c' >> count(2, "de")), "abcdede"));
static_assert(!spells(detail::fragment_of(lit("ab")), "ba"));

// Every choice, loop and option is a decision; a union of sets is not.
static_assert(states_of_kind(detail::fragment_of(lit("a") | "b" | "c"), detail::op::choice) == 1);
static_assert(states_of_kind(detail::fragment_of(many('a') >> maybe('b')), detail::op::choice) == 2);
static_assert(states_of_kind(detail::fragment_of(letter | '_'), detail::op::choice) == 0);
static_assert(detail::fragment_of(lower - 'a').sets[0] == detail::range_set{'b', 'z'});

// A token and a lookahead are machines of their own.
static_assert(detail::fragment_of(word >> not_followed_by('(')).machines.size() == 3);

static_assert(may_be_empty(many(letter) >> maybe(number) >> eof));
static_assert(!may_be_empty(constant_call) && !may_be_empty(real<double>) && !may_be_empty(string_literal()));
static_assert(!may_be_empty(permutation(nocase("a"), maybe(unicode::letter), newline)));
static_assert(!may_be_empty(operators(big_endian<int>, infix_left(lit('+').to(std::plus{})))));

TEST_CASE("a constexpr expression parses like any other") {
  const auto [name, arguments] = parsed(constant_call, "f(1,x)");
  CHECK(name == "f");
  CHECK(arguments.size() == 2);
  CHECK_FALSE(accepts(constant_call, "if(1)"));
}
