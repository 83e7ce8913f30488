#pragma once

#include <augur/detail/lean_vector.hpp>

#include <algorithm>
#include <cstdint>

namespace augur::detail {

/// For each vertex, those that its edges lead to.
using digraph = lean_vector<lean_vector<std::uint32_t>>;

inline constexpr std::uint32_t on_no_cycle = 0xFFFFFFFFU;

/// For each vertex, a number that it shares with all that it can reach and come back from; or `on_no_cycle`.
/// This is Tarjan's algorithm. It does not recurse, as a chain of rules may be of any length.
constexpr lean_vector<std::uint32_t> cyclic_components(const digraph& graph) {
  struct visit {
    std::uint32_t vertex;
    std::uint32_t number;
    std::size_t taken;
  };
  constexpr std::uint32_t closed = on_no_cycle;
  lean_vector<std::uint32_t> components(graph.size(), on_no_cycle);
  lean_vector<std::uint32_t> lowest(graph.size(), 0);  // 0 until it is met
  lean_vector<std::uint32_t> open;
  lean_vector<visit> path;
  std::uint32_t met = 0;
  const auto meet = [&](std::uint32_t vertex) {
    open.push_back(vertex);
    path.push_back({vertex, lowest[vertex] = ++met, 0});
  };
  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (lowest[root] == 0) meet(root);
    while (!path.empty()) {
      const auto [vertex, number, taken] = path.back();
      const lean_vector<std::uint32_t>& edges = graph[vertex];
      if (taken < edges.size() && lowest[edges[taken]] == 0) {
        meet(edges[taken]);
      } else if (taken < edges.size()) {
        lowest[vertex] = (std::min)(lowest[vertex], lowest[edges[path.back().taken++]]);
      } else {
        path.pop_back();
        const bool is_cycle =
            open.back() != vertex || std::find(edges.begin(), edges.end(), vertex) != edges.end();
        for (bool is_left = lowest[vertex] == number; is_left; open.pop_back()) {
          is_left = open.back() != vertex;
          lowest[open.back()] = closed;
          components[open.back()] = is_cycle ? vertex : on_no_cycle;
        }
      }
    }
  }
  return components;
}

}  // namespace augur::detail
