#include "unit/support.hpp"

#include <augur/detail/passes/shapes.hpp>

// An expression without rules gives its piece of the grammar tree in constant evaluation.

namespace {

using detail::node_type;

/// The expression is the body of the start rule.
template <class P>
constexpr detail::grammar_tree fragment_of(const P& expression) {
  detail::builder b;
  b.add_rule(detail::machine_kind::rule, detail::none);
  b.enter_sites(P::traits.sites);
  b.open(detail::node{node_type::group});
  expression.lower(detail::lowering<void>{&b});
  b.close();
  b.leave_sites();
  b.tree.rules[detail::grammar_tree::start].body = b.take_last();
  return std::move(b.tree);
}

constexpr std::size_t nodes_of_type(const detail::grammar_tree& tree, node_type type) {
  std::size_t found = 0;
  for (const detail::node_id id : tree.ids()) found += tree[id].is(type) ? 1 : 0;
  return found;
}

/// Whether the bytes of a fragment, in order, are exactly `text`.
constexpr bool spells(const detail::grammar_tree& tree, std::string_view text) {
  for (const detail::node_id id : tree.ids()) {
    if (!tree[id].is(node_type::byte)) continue;
    if (!text.starts_with(static_cast<char>(tree[id].value()))) return false;
    text.remove_prefix(1);
  }
  return text.empty();
}

constexpr bool may_be_empty(const auto& expression) {
  const detail::grammar_tree tree = fragment_of(expression);
  detail::shape_algebra shapes{tree};
  return detail::evaluator<detail::shape_algebra>{tree, shapes}
      .operand(tree.rules[detail::grammar_tree::start].body)
      .may_be_empty;
}

constexpr auto constant_name = token((letter | '_') >> many(alnum)).except("if");
constexpr auto constant_call = constant_name >> between('(', ')', sep_by(number | constant_name, ','));

}  // namespace

static_assert(spells(fragment_of(lit("ab") >> 'c' >> count(2, "de")), "abcde"));
static_assert(!spells(fragment_of(lit("ab")), "ba"));

// Choices flatten, and a union of sets is none.
static_assert(nodes_of_type(fragment_of(lit("a") | "b" | "c"), node_type::choice) == 1);
static_assert(nodes_of_type(fragment_of(letter | '_'), node_type::choice) == 0);
static_assert(fragment_of(lower - 'a').sets[detail::set_id{0}] == detail::range_set{'b', 'z'});

// Each construct stays what was written.
static_assert(nodes_of_type(fragment_of(many('a') >> maybe('b')), node_type::option) == 1);
static_assert(nodes_of_type(fragment_of(word >> not_followed_by('(')), node_type::lookahead) == 1);
static_assert(nodes_of_type(fragment_of(sep_by1(word, ',')), node_type::separated) == 1);

static_assert(may_be_empty(many(letter) >> maybe(number) >> eof));
static_assert(may_be_empty((lit("a") | "").text() >> "") && !may_be_empty(maybe('a') >> (lit("b") | digit)));
static_assert(!may_be_empty(constant_call) && !may_be_empty(real<double>) && !may_be_empty(string_literal()));
static_assert(!may_be_empty(permutation(nocase("a"), maybe(unicode::letter), newline)));
static_assert(!may_be_empty(operators(big_endian<int>, infix_left(lit('+').to(std::plus{})))));

TEST_CASE("a constexpr expression parses like any other") {
  const auto [name, arguments] = parsed(constant_call, "f(1,x)");
  CHECK(name == "f");
  CHECK(arguments.size() == 2);
  CHECK_FALSE(accepts(constant_call, "if(1)"));
}
