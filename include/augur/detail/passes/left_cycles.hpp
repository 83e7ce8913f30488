#pragma once

// Finds the *cycles*: sets of rules that can call each other before they have consumed anything. One that
// passes through a token, lookahead or layout is refused, since that would need its own answer. So is one
// that passes into a binding: the innermost operand would see a value that depends on how often it is going
// to grow.

#include <augur/detail/passes/components.hpp>
#include <augur/detail/passes/fault.hpp>
#include <augur/detail/passes/shapes.hpp>

namespace augur::detail {

/// Builds a graph of what can begin with what. Its first vertices are the rules; the others stand for a
/// union, which keeps the cost of a node constant, or for a query or binding.
struct corner_algebra {
  struct value {
    bool may_be_empty = false;
    std::uint32_t vertex = none;
  };

  const grammar_tree& tree;
  const values_by_node<shape_algebra>& shapes;
  digraph graph = digraph(tree.rules.size(), lean_vector<std::uint32_t>{});
  lean_vector<std::uint32_t> queries{};
  lean_vector<std::uint32_t> bindings{};

  static constexpr value nothing() { return {}; }
  static constexpr value empty() { return {true}; }
  static constexpr value star(value a) { return {true, a.vertex}; }

  constexpr std::uint32_t add(lean_vector<std::uint32_t> edges) {
    graph.push_back(std::move(edges));
    return static_cast<std::uint32_t>(graph.size() - 1);
  }

  constexpr std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
    if (a == none || a == b) return b;
    return b == none ? a : add({a, b});
  }

  constexpr value then(value a, value b) {
    return a.may_be_empty ? value{b.may_be_empty, unite(a.vertex, b.vertex)} : a;
  }

  constexpr value either(value a, value b) {
    return {a.may_be_empty || b.may_be_empty, unite(a.vertex, b.vertex)};
  }

  constexpr value of(node_id id, value inside) {
    using enum node_type;
    const rule_id callee = tree.rule_run_by(tree[id]);
    std::uint32_t vertex = callee != none ? index_of(callee) : inside.vertex;
    if (vertex != none && tree[id].is(token, lookahead, except, layout))
      queries.push_back(vertex = add({vertex}));
    if (vertex != none && tree[id].is(binding)) bindings.push_back(vertex = add({vertex}));
    return {shapes[id].may_be_empty, vertex};
  }
};

class left_cycles {
 public:
  constexpr left_cycles(const grammar_tree& tree, const values_by_node<shape_algebra>& shapes)
      : corners_{tree, shapes} {
    evaluator<corner_algebra> nodes{tree, corners_};
    for (const rule_id rule : tree.rules.ids()) {
      const std::uint32_t first = nodes.operand(tree.rules[rule].body).vertex;
      if (first != none) corners_.graph[index_of(rule)].push_back(first);
    }
    components_ = cyclic_components(corners_.graph);
  }

  /// A number that the rules of one cycle share, or `none`.
  [[nodiscard]] constexpr std::uint32_t of(rule_id rule) const { return components_[index_of(rule)]; }

  [[nodiscard]] constexpr grammar_fault fault() const {
    for (const std::uint32_t query : corners_.queries) {
      if (components_[query] == on_no_cycle) continue;
      lean_vector<rule_id> cycle = rules_round(query);
      return {"a token, lookahead or layout in it needs its own answer at the same position", cycle.front(),
              cycle, "; consume something first, or put the whole recursion inside it"};
    }
    for (const std::uint32_t binding : corners_.bindings) {
      if (components_[binding] == on_no_cycle) continue;
      lean_vector<rule_id> cycle = rules_round(binding);
      return {"its left recursion passes into a let, capture or times", cycle.front(), cycle,
              "; begin that after the left operand, or put the whole recursion inside it"};
    }
    return {};
  }

 private:
  /// The shortest way from the rule that holds `query`, through that, and back.
  [[nodiscard]] constexpr lean_vector<rule_id> rules_round(std::uint32_t query) const {
    lean_vector<std::uint32_t> came_from(corners_.graph.size(), none);
    lean_vector<std::uint32_t> queue{query};
    for (std::size_t done = 0; came_from[query] == none; ++done) {
      for (const std::uint32_t next : corners_.graph[queue[done]]) {
        if (came_from[next] != none) continue;
        came_from[next] = queue[done];
        queue.push_back(next);
      }
    }
    lean_vector<rule_id> cycle;
    for (std::uint32_t vertex = came_from[query]; vertex != query; vertex = came_from[vertex]) {
      if (vertex < corners_.tree.rules.size()) cycle.push_back(corners_.tree.rules[rule_id{vertex}].written);
    }
    cycle.push_back(rule_id{cycle.front()});
    std::reverse(cycle.begin(), cycle.end());
    return cycle;
  }

  corner_algebra corners_;
  lean_vector<std::uint32_t> components_;
};

}  // namespace augur::detail
