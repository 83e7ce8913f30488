#pragma once

// Makes up sentences by walking the ATN. Lookaheads, predicates and longest matches are not minded, so
// whoever uses a sentence must parse it first.

#include "atn/shortest.hpp"

#include <functional>

namespace augur::detail {

/// Pieces that can be dropped one by one, each with the space after it.
using sentence = std::vector<std::string>;

std::string text_of(const sentence& pieces);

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

  explicit sentence_maker(const program& grammar)
      : grammar_(grammar), ways_(grammar, shortest_ways::material::anything) {}

  /// The length of the shortest sentence, or `shortest_ways::endless`.
  [[nodiscard]] std::size_t least_length() const {
    return ways_[grammar_.net.machines[grammar_.whole.rules.front().machine].entry];
  }

  /// One of at most `how.length`, which must not be below `least_length`.
  sentence make(manner how, const chooser& choose);

  /// Of the last sentence.
  [[nodiscard]] std::size_t length() const { return how_.length - spare_; }

 private:
  struct pending {
    state_id place;
    bool is_in_token;
  };

  void step(pending at);
  void branch(const atn_state& choice, bool is_in_token);
  void ask(const atn_state& state, bool is_in_token);
  std::string member_of(const range_set& set, bool is_bytes, bool varies);
  std::string identifier(const word_table& words);
  std::size_t pick(std::size_t count) const { return count > 1 ? (*choose_)(count) : 0; }
  void emit(std::string_view text, bool is_in_token);

  const program& grammar_;
  shortest_ways ways_;

  manner how_{};
  const chooser* choose_ = nullptr;
  std::size_t spare_ = 0;  // what is left of the length after the shortest way to the end
  std::vector<pending> pending_;
  sentence made_;
};

/// The standard distributions differ between libraries; a seed must mean the same everywhere.
sentence_maker::chooser seeded_chooser(std::uint64_t seed);

}  // namespace augur::detail
