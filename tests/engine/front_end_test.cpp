#include "unit/support.hpp"

#include <augur/detail/atn/first_byte.hpp>
#include <augur/detail/atn/front_end.hpp>

// The whole front end in constant evaluation: the tree, its passes, the ATN and the first-byte tables.

namespace {

/// Stands for a rule by its number, since a `rule` is made at run time.
struct numbered_rule : detail::leaf<numbered_rule> {
  static constexpr detail::parser_traits traits{.sites = 1};

  detail::rule_id callee;

  template <class State>
  constexpr void lower(detail::lowering<State> b) const {
    b->add(detail::node::of_call(callee), 1);
  }
};

constexpr numbered_rule self{{}, detail::grammar_tree::start};

/// A grammar of one rule.
template <class... Alternatives>
constexpr detail::grammar_tree rule_of(const Alternatives&... alternatives) {
  detail::builder b;
  b.add_rule(detail::machine_kind::rule, detail::none);
  b.enter_sites((Alternatives::traits.sites + ...));
  b.open(detail::node{detail::node_type::choice});
  const auto add = [&](const auto& alternative) {
    b.open(detail::node::of_alternative(detail::none, false, false));
    alternative.lower(detail::lowering<void>{&b});
    b.close();
    b.end_operand();
  };
  (add(alternatives), ...);
  b.close();
  b.leave_sites();
  b.tree.rules[detail::grammar_tree::start].body = b.take_last();
  return std::move(b.tree);
}

/// The alternative that each byte of `symbols` settles on, or `?`: in the rule's own choice, and then in the
/// loop over its left-recursive alternatives.
constexpr bool settles(const detail::grammar_tree& written, std::string_view symbols,
                       std::string_view in_rule, std::string_view in_loop) {
  detail::automaton made;
  if (detail::assemble(written, made)) return false;
  const auto agrees = [&](detail::state_id decision, std::string_view wanted) {
    const detail::symbol_table table =
        detail::first_byte_tables{made, detail::scan_mode::whole}.table_for(decision);
    return std::ranges::equal(symbols, wanted, [&](char symbol, char number) {
      return table[detail::byte_at(&symbol)] == (number == '?' ? detail::unsettled : number - '0');
    });
  };
  const detail::state_id seeds = made.net.entry_of(detail::network::start);
  return agrees(seeds, in_rule) && agrees(made.net.states[made.net.target(seeds, 0)].next, in_loop);
}

constexpr std::string_view fault_of(const detail::grammar_tree& written) {
  detail::automaton made;
  const detail::grammar_fault fault = detail::assemble(written, made);
  return fault ? fault.cause : "";
}

constexpr detail::grammar_tree sums() { return rule_of(self >> '+' >> self, '(' >> self >> ')', digit); }

}  // namespace

static_assert(settles(sums(), "(7+)x", "01???", "??01?"));
static_assert(fault_of(rule_of(maybe('-') >> self >> many(maybe('x')), self, digit)).empty());
static_assert(fault_of(rule_of('(' >> self >> ')')).starts_with("every alternative recurses"));

TEST_CASE("the front end gives the same tables at run time") {
  CHECK(settles(sums(), "(7+)x", "01???", "??01?"));
  CHECK_FALSE(settles(sums(), "(7+)x", "10???", "??01?"));
  CHECK(fault_of(sums()).empty());
}

TEST_CASE("a node's id means the same construct after the passes") {
  const detail::grammar_tree written = sums();
  detail::automaton made;
  REQUIRE_FALSE(detail::assemble(written, made));
  for (const detail::node_id id : written.ids()) {
    CHECK(made.net.tree[id].site == written[id].site);
    CHECK(made.net.tree[id].is_like(written[id]));
  }
}
