#pragma once

// White space and the comments of a lexicon's options. `lower` says what it matches, and `run` is its inlined
// shape.

#include <augur/detail/lexicon/comment.hpp>
#include <augur/detail/runtime.hpp>

namespace augur::detail {

/// `Comments` is a list of `comment`.
template <class Comments>
class standard_layout {
 public:
  /// It keeps views of the texts in `options`.
  template <class Options>
  constexpr explicit standard_layout(const Options& options) {
    lean_vector<comment> listed;
    // The first whose opener matches counts, so the longest come first.
    const auto add = [&](const comment& added) {
      std::size_t place = 0;
      while (place != listed.size() && listed[place].open.size() >= added.open.size()) ++place;
      listed.insert(place, added);
    };
    const auto add_block = [&](const auto& block, bool nests) {
      if (!block.open.empty() || !block.close.empty())
        add({block.open, block.close, nests || options.nested_comments});
    };
    add_block(options.block_comment, false);
    for (const auto& block : options.block_comments) add_block(block, block.nested);
    if (!options.line_comment.empty()) add(comment{options.line_comment});
    for (const auto& opener : options.line_comments) {
      if (!opener.empty()) add(comment{opener});
    }
    for (const comment& each : listed) {
      comments_.push_back(each);
      has_block_ = has_block_ || each.is_block();
      if (each.open.empty()) continue;
      openers_[byte_at(each.open.data())] = 1;
      is_greedy_ = is_greedy_ && !spaces().contains(byte_at(each.open.data()));
    }
  }

  /// Whether taking each space and comment as it comes gives the longest match. If not, it has no shape.
  [[nodiscard]] constexpr bool is_greedy() const { return is_greedy_; }

  constexpr void lower(builder& b) const {
    if (!has_block_) return lower_loop(b);
    b.open(node{node_type::sequence});
    b.open(node::of_token(none));
    lower_loop(b);
    b.close();
    // An opener that is left after all the comments belongs to one that is not closed.
    for (const comment& each : comments_) {
      if (each.is_block()) add_unless(b, each.open);
    }
    b.close();
  }

  /// Gives up at a comment that is not closed, and where more text might complete an opener.
  constexpr const char* run(const context& c, const char* at) const {
    while (at != nullptr) {
      at = skip_run(spaces_, at, c.end);
      if (c.may_grow && c.end - at < longest_opener()) return nullptr;
      if (openers_[c.symbol(at)] == 0) return at;
      auto found = comments_.begin();
      while (found != comments_.end() && !is_at(found->open, at, c.end)) ++found;
      if (found == comments_.end()) return at;
      at = found->run(at, c.end);
    }
    return nullptr;
  }

 private:
  static constexpr range_set spaces() { return range_set{'\t', '\r'}.with({' ', ' '}); }

  [[nodiscard]] constexpr bool has_comments() const { return comments_.begin() != comments_.end(); }
  [[nodiscard]] constexpr std::ptrdiff_t longest_opener() const {
    return has_comments() ? std::ssize(comments_.begin()->open) : 1;
  }

  constexpr void lower_loop(builder& b) const {
    b.open(node::of_repeat(false));
    if (has_comments()) b.open(node{node_type::choice});
    add_plain_round(b, spaces());
    for (auto each = comments_.begin(); each != comments_.end(); ++each) {
      b.end_operand();
      for (auto earlier = comments_.begin(); earlier != each; ++earlier) {
        if (earlier->open.starts_with(each->open)) add_unless(b, earlier->open);
      }
      each->lower(b);
      b.end_comment();
    }
    if (has_comments()) b.close();
    b.close();
  }

  Comments comments_{};
  byte_run spaces_ = run_of_bytes(spaces());
  symbol_table openers_{};
  bool has_block_ = false;
  bool is_greedy_ = true;
};

}  // namespace augur::detail
