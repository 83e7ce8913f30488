#pragma once

// One kind of comment in the standard layout: what it matches, and its inlined shape.

#include <augur/detail/builder.hpp>
#include <augur/detail/make_byte_run.hpp>

namespace augur::detail {

constexpr range_set all_bytes_but(std::string_view some, std::string_view more = {}) {
  range_set rest{0, last_byte};
  for (const std::string_view bytes : {some, more}) {
    for (const char& each : bytes) rest = rest.without({byte_at(&each), byte_at(&each)});
  }
  return rest;
}

constexpr byte_run run_of_bytes(const range_set& bytes) {
  return make_byte_run(single_bytes(bytes, last_byte), false, true);
}

constexpr bool is_at(std::string_view text, const char* at, const char* end) {
  if (static_cast<std::size_t>(end - at) < text.size()) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (at[i] != text[i]) return false;
  }
  return true;
}

constexpr void add_plain_round(builder& b, const range_set& bytes) {
  b.add(node::of_set(b.add_set(bytes), true));
  b.mark_plain_round();
}

constexpr void add_unless(builder& b, std::string_view text) {
  b.open(node::of_lookahead(false, lookahead_origin::lexicon));
  b.add_bytes(text);
  b.close();
}

/// It holds views of its delimiters.
class comment {
 public:
  std::string_view open;

  constexpr comment() = default;
  constexpr explicit comment(std::string_view opener)
      : open(opener), inside_(run_of_bytes(all_bytes_but("\r\n"))) {}
  constexpr comment(std::string_view opener, std::string_view closer, bool nests)
      : open(opener),
        close_(closer),
        is_block_(true),
        nests_(nests),
        inside_(run_of_bytes(all_bytes_but(close_.substr(0, 1), open.substr(0, nests_ ? 1 : 0)))) {}

  [[nodiscard]] constexpr bool is_block() const { return is_block_; }

  constexpr void lower(builder& b) const {
    if (is_block_ && (open.empty() || close_.empty()))
      b.refuse("its block_comment needs both an opener and a closer");
    if (is_block_) return lower_block(b);
    b.add_literal(open);
    b.open(node::of_token(none));
    b.open(node::of_repeat(false));
    add_plain_round(b, all_bytes_but("\r\n"));
    b.close();
    b.close();
  }

  /// From its opener. Null if it is not closed.
  constexpr const char* run(const char* at, const char* end) const {
    at += open.size();
    for (std::size_t depth = 1; depth > 0;) {
      at = inside_.skip(inside_, at, end);
      if (!is_block_) return at;
      if (at == end) return nullptr;
      if (is_at(close_, at, end)) {
        at += close_.size();
        --depth;
      } else if (nests_ && is_at(open, at, end)) {
        at += open.size();
        ++depth;
      } else {
        ++at;
      }
    }
    return at;
  }

 private:
  /// A rule of its own, so that it can nest, and so that an error can tell where it began.
  constexpr void lower_block(builder& b) const {
    const rule_id block = b.add_rule(machine_kind::rule, none);
    b.open(node{node_type::sequence});
    b.add_literal(open);
    b.open(node::of_repeat(false));
    add_unless(b, close_);
    if (nests_) {
      b.open(node{node_type::choice});
      b.add(node::of_call(block));
      b.end_operand();
      add_unless(b, open);
    }
    add_plain_round(b, {0, last_byte});
    if (nests_) b.close();
    b.close();
    b.add_literal(close_);
    b.close();
    b.tree.rules[block].body = b.take_last();
    b.add(node::of_call(block));
  }

  std::string_view close_;
  bool is_block_ = false;
  bool nests_ = false;
  byte_run inside_;
};

}  // namespace augur::detail
