#pragma once

// A stack store, and sets of stacks spelt out as plain maps to compare it with.

#include "unit/support.hpp"

#include "parse/engine.hpp"

#include <map>
#include <random>

/// Its letters are frames, the top one first. `a` and `b` must consume; `x` and `y` can return at once.
using spelt_stack = std::string;

/// Each stack with its lowest mark.
using spelt_set = std::map<spelt_stack, std::uint32_t>;

class stack_model {
 public:
  stack_model() {
    store.begin_step(spent);
    const detail::network& net = grammar_.net;
    for (const detail::atn_state& call : net.states) {
      if (!call.is(detail::op::call) || grammar_.return_place(call) == detail::none) continue;
      grammar_.next[call.next].first.for_each([&](std::size_t symbol) {
        frames_[static_cast<char>(symbol)] = detail::frame_at(grammar_.return_place(call));
      });
    }
  }

  [[nodiscard]] const detail::program& grammar() const { return grammar_; }
  [[nodiscard]] detail::frame_id frame(char name) const { return frames_.at(name); }

  detail::stack_id make(const spelt_set& stacks) {
    detail::stack_id all = detail::no_stacks;
    for (const auto& [stack, mark] : stacks) {
      detail::stack_id one = store.marked(mark);
      for (std::size_t i = stack.size(); i-- > 0;) one = store.push(frame(stack[i]), one);
      all = store.unite(all, one);
    }
    return all;
  }

  [[nodiscard]] spelt_set spell(detail::stack_id set) const {
    spelt_set all;
    if (store[set].mark != detail::none) all[""] = store[set].mark;
    for (std::uint32_t i = 0; i < store[set].count; ++i) {
      const detail::stack_store::branch top = store.branch_of(set, i);
      const auto named =
          std::ranges::find_if(frames_, [&](const auto& each) { return each.second == top.frame; });
      for (const auto& [rest, mark] : spell(top.below)) all[named->first + rest] = mark;
    }
    return all;
  }

  static spelt_set random_set(std::mt19937& random) {
    spelt_set made;
    for (auto stacks = 1 + random() % 5; stacks > 0; --stacks) {
      spelt_stack stack;
      for (auto depth = random() % 5; depth > 0; --depth) stack += "abxy"[random() % 4];
      made[stack] = static_cast<std::uint32_t>(random() % 3);
    }
    return made;
  }

 private:
  static parser<> make_parser() {
    const augur::grammar<> g;
    rule<> callee{g, "callee"};
    callee = lit('c');
    return parser<>{callee >> 'a' | callee >> 'b' | callee >> maybe('x') | callee >> maybe('y')};
  }

  parser<> owner_ = make_parser();
  const detail::program& grammar_ = detail::parser_access::engine_of(owner_)->grammar;
  std::uintptr_t stack_floor_ = 0;
  std::map<char, detail::frame_id> frames_;

 public:
  detail::budget spent{stack_floor_, augur::detail::stack_position(), grammar_.limits, grammar_.paths};
  detail::stack_store store{grammar_};
};
