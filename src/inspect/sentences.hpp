#pragma once

// Makes up sentences by walking the grammar tree. Lookaheads, tests and longest matches are not minded,
// so whoever uses a sentence must parse it first.

#include "atn/program.hpp"
#include "inspect/imagined_bindings.hpp"
#include "passes/shortest.hpp"

#include <functional>

namespace augur::detail {

/// Pieces that can be dropped one by one, each with the space after it.
using sentence = std::vector<std::string>;

std::string text_of(const sentence& pieces);

/// The length of the shortest match, and then the fewest calls that make one so short. Taking the least
/// effort at each choice ends a sentence, even where rules can go round without consuming.
struct effort_algebra {
  using value = std::pair<std::uint32_t, std::uint32_t>;

  const grammar_tree& tree;
  const values_by_node<length_algebra>& lengths;

  static constexpr value nothing() { return {length_algebra::endless, length_algebra::endless}; }
  static constexpr value empty() { return {0, 0}; }
  static constexpr value star(value /*round*/) { return empty(); }
  static constexpr value either(value a, value b) { return std::min(a, b); }
  static constexpr value then(value a, value b) {
    return {length_algebra::then(a.first, b.first), length_algebra::then(a.second, b.second)};
  }

  [[nodiscard]] constexpr value of(node_id id, value inside) const {
    using enum node_type;
    if (tree[id].is(call, token)) return {inside.first, length_algebra::then(inside.second, 1)};
    return tree.operands(id).empty() || tree[id].is(literal, lookahead, except) ? value{lengths[id], 0}
                                                                                : inside;
  }
};

class sentence_maker {
 public:
  /// Returns a number below `count`, which is above 1. Low numbers give plain, short sentences.
  using chooser = std::function<std::size_t(std::size_t count)>;

  /// With `varies_tokens`, names and the insides of tokens are chosen too; else each is its shortest.
  struct manner {
    std::size_t length;
    bool varies_tokens;
    bool fills_length = true;  // whether the shortest way is taken less often while there is room
  };

  explicit sentence_maker(const program& grammar);

  /// The length of the shortest sentence, or `length_algebra::endless`.
  [[nodiscard]] std::size_t least_length() const { return lengths_[tree_.rules[grammar_tree::start].body]; }

  /// One of at most `how.length`, which must not be below `least_length`.
  sentence make(manner how, const chooser& choose);

  /// Of the last sentence.
  [[nodiscard]] std::size_t length() const { return how_.length - spare_; }

 private:
  /// A node that is still to be spelt, or to be gone on with.
  struct task {
    node_id id;
    std::uint32_t open_rules = 0;
    bool is_in_token = false;
    bool is_after_item = false;  // in a list or an operator table
    std::uint32_t progress =
        0;  // the rounds made, the elements seen, the levels barred, or where a token began

    [[nodiscard]] task inner(node_id operand) const { return {operand, open_rules, is_in_token}; }
    [[nodiscard]] task again(std::uint32_t made, bool after_item = false) const {
      return {id, open_rules, is_in_token, after_item, made};
    }
  };

  void step(const task& at);
  void spell_leaf(const node& leaf, bool is_in_token);
  void use_variable(const task& at);
  void go_round(const task& at);
  void go_on_in_list(const task& at);
  void go_on_in_permutation(const task& at);
  void go_on_in_table(const task& at);

  /// One of some ways to go on, given their lengths. It spends what that has more than the shortest.
  std::size_t choose_way(const task& at, const std::vector<std::uint32_t>& ways);
  bool chooses_more(const task& at, std::uint32_t length) { return choose_way(at, {length, 0}) == 0; }
  [[nodiscard]] std::vector<std::uint32_t> lengths_of(node_list nodes) const;

  std::string member_of(const range_set& set, bool is_bytes, bool varies);
  std::string identifier(const word_table& words);
  [[nodiscard]] std::size_t pick(std::size_t count) const { return count > 1 ? (*choose_)(count) : 0; }
  /// Whether so many choices have come to nothing that they may be going round.
  [[nodiscard]] bool is_idling() const { return idle_choices_ > 200; }
  void emit(std::string_view text, bool is_in_token);

  const program& grammar_;
  const grammar_tree& tree_;
  values_by_node<length_algebra> lengths_;

  values_by_node<effort_algebra> efforts_;
  std::size_t idle_choices_ = 0;
  manner how_{};
  const chooser* choose_ = nullptr;
  std::size_t spare_ = 0;  // what is left of the length after the shortest way to the end
  std::vector<task> pending_;
  sentence made_;
  imagined_bindings bound_;
};

/// The standard distributions differ between libraries; a seed must mean the same everywhere.
sentence_maker::chooser seeded_chooser(std::uint64_t seed);

}  // namespace augur::detail
