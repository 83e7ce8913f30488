#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace dot {

/// A name, numeral or string, without its quotes or outer angle brackets.
struct id {
  std::string text;
  bool is_html = false;
};

struct attribute {
  id name;
  id value;
};

using attribute_list = std::vector<attribute>;

/// In `a:n`, only the node's shape tells whether `n` is a port or a compass point, so it is kept as `port`.
struct node {
  id name;
  std::optional<id> port;
  std::optional<id> compass_point;
};

using node_list = std::vector<node>;

struct statement;

/// The statements between braces. It is destroyed without recursion, so it may nest to any depth.
class block {
 public:
  block();
  explicit block(std::vector<statement> statements);
  block(const block&) = delete;
  block(block&& other) noexcept;
  block& operator=(const block&) = delete;
  block& operator=(block&& other) noexcept;
  ~block();

  [[nodiscard]] const std::vector<statement>& statements() const { return statements_; }

 private:
  void move_inner_blocks_to(std::vector<block>& blocks);

  std::vector<statement> statements_;
};

struct subgraph {
  std::optional<id> name;
  block body;
};

using endpoint = std::variant<node_list, subgraph>;

enum class target : std::uint8_t { graph, node, edge };

struct attribute_statement {
  target applies_to = target::graph;
  attribute_list attributes;
};

struct node_statement {
  node_list nodes;
  attribute_list attributes;
};

/// A chain of two or more endpoints.
struct edge_statement {
  std::vector<endpoint> endpoints;
  attribute_list attributes;
};

struct statement {
  std::variant<attribute, attribute_statement, node_statement, edge_statement, subgraph> form;
};

struct graph {
  bool is_strict = false;
  bool is_directed = false;
  std::optional<id> name;
  block body;
};

}  // namespace dot
