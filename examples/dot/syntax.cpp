#include "dot/syntax.hpp"

#include <utility>

namespace dot {

block::block() = default;
block::block(std::vector<statement> statements) : statements_(std::move(statements)) {}
block::block(block&& other) noexcept = default;
block& block::operator=(block&& other) noexcept = default;

block::~block() {
  std::vector<block> doomed;
  move_inner_blocks_to(doomed);
  while (!doomed.empty()) {
    block last = std::move(doomed.back());
    doomed.pop_back();
    last.move_inner_blocks_to(doomed);
  }
}

void block::move_inner_blocks_to(std::vector<block>& blocks) {
  const auto take = [&blocks](subgraph* inner) {
    if (inner != nullptr && !inner->body.statements_.empty()) blocks.push_back(std::move(inner->body));
  };
  for (statement& each : statements_) {
    take(std::get_if<subgraph>(&each.form));
    if (auto* edges = std::get_if<edge_statement>(&each.form)) {
      for (endpoint& end : edges->endpoints) take(std::get_if<subgraph>(&end));
    }
  }
}

}  // namespace dot
