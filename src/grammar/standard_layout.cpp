// The standard layout is a combinator: `lower` says what it matches, and `run` is its inlined shape.

#include "grammar/standard_layout.hpp"

#include "scan/byte_run.hpp"

#include <augur/detail/alternatives.hpp>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/stable_sort.hpp>

namespace augur::detail {
namespace {

byte_run run_of(const range_set& bytes) { return make_byte_run(single_bytes(bytes, last_byte), false, true); }

range_set all_bytes_but(std::string_view bytes) {
  range_set rest{0, last_byte};
  for (const char& each : bytes) rest = rest.without({byte_at(&each), byte_at(&each)});
  return rest;
}

bool is_at(std::string_view text, const char* at, const char* end) {
  if (static_cast<std::size_t>(end - at) < text.size()) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (at[i] != text[i]) return false;
  }
  return true;
}

void add_plain_round(builder& b, const range_set& bytes) {
  b.add(node::of_set(b.add_set(bytes), true));
  b.mark_plain_round();
}

void add_unless(builder& b, std::string_view text) {
  b.open(node::of_lookahead(false, lookahead_origin::lexicon));
  b.add_bytes(text);
  b.close();
}

class comment {
 public:
  std::string open;

  explicit comment(std::string opener) : open(std::move(opener)), inside_(run_of(all_bytes_but("\r\n"))) {}

  explicit comment(const lexicon_options::comment_kind& block)
      : open(block.open),
        close_(block.close),
        is_block_(true),
        nests_(block.nested),
        inside_(run_of(all_bytes_but(close_.substr(0, 1) + open.substr(0, nests_ ? 1 : 0)))) {}

  [[nodiscard]] bool is_block() const { return is_block_; }

  void lower(builder& b) const {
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
  const char* run(const char* at, const char* end) const {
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
  void lower_block(builder& b) const {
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

  std::string close_;
  bool is_block_ = false;
  bool nests_ = false;
  byte_run inside_;
};

class standard_layout {
 public:
  explicit standard_layout(const lexicon_options& options) {
    const auto add_block = [&](lexicon_options::comment_kind block) {
      block.nested = block.nested || options.nested_comments;
      if (!block.open.empty() || !block.close.empty()) comments_.emplace_back(block);
    };
    add_block({options.block_comment.open, options.block_comment.close});
    for (const lexicon_options::comment_kind& block : options.block_comments) add_block(block);
    if (!options.line_comment.empty()) comments_.emplace_back(options.line_comment);
    for (const std::string& opener : options.line_comments) {
      if (!opener.empty()) comments_.emplace_back(opener);
    }
    ranges::stable_sort(comments_, std::greater{}, [](const comment& each) { return each.open.size(); });
    for (const comment& each : comments_) openers_[byte_at(each.open.c_str())] = 1;
  }

  /// Whether taking each space and comment as it comes gives the longest match.
  [[nodiscard]] bool is_greedy() const {
    return !ranges::any_of(comments_,
                           [](const comment& each) { return spaces().contains(byte_at(each.open.c_str())); });
  }

  static void lower(const void* erased, builder& b) {
    const auto& self = *static_cast<const standard_layout*>(erased);
    if (!ranges::any_of(self.comments_, &comment::is_block)) return self.lower_loop(b);
    b.open(node{node_type::sequence});
    b.open(node::of_token(none));
    self.lower_loop(b);
    b.close();
    // An opener that is left after all the comments belongs to one that is not closed.
    for (const comment& each : self.comments_) {
      if (each.is_block()) add_unless(b, each.open);
    }
    b.close();
  }

  /// Gives up at a comment that is not closed, and where more text might complete an opener.
  static const char* run(const void* erased, context& c, const site* /*unused*/, const char* at) {
    const auto& self = *static_cast<const standard_layout*>(erased);
    while (at != nullptr) {
      at = skip_run(self.spaces_, at, c.end);
      if (c.may_grow && c.end - at < self.longest_opener()) return nullptr;
      if (self.openers_[c.symbol(at)] == 0) return at;
      auto found = self.comments_.begin();
      while (found != self.comments_.end() && !is_at(found->open, at, c.end)) ++found;
      if (found == self.comments_.end()) return at;
      at = found->run(at, c.end);
    }
    return nullptr;
  }

 private:
  static range_set spaces() { return range_set{'\t', '\r'}.with({' ', ' '}); }

  [[nodiscard]] std::ptrdiff_t longest_opener() const {
    return comments_.empty() ? 1 : std::ssize(comments_.front().open);
  }

  void lower_loop(builder& b) const {
    b.open(node::of_repeat(false));
    if (!comments_.empty()) b.open(node{node_type::choice});
    add_plain_round(b, spaces());
    for (auto each = comments_.begin(); each != comments_.end(); ++each) {
      b.end_operand();
      for (auto earlier = comments_.begin(); earlier != each; ++earlier) {
        if (earlier->open.starts_with(each->open)) add_unless(b, earlier->open);
      }
      each->lower(b);
    }
    if (!comments_.empty()) b.close();
    b.close();
  }

  std::vector<comment> comments_;  // the first whose opener matches counts, so the longest come first
  byte_run spaces_ = run_of(spaces());
  symbol_table openers_{};
};

}  // namespace

erased_layout make_standard_layout(const lexicon_options& options) {
  standard_layout made{options};
  const shape_function shape = made.is_greedy() ? &standard_layout::run : nullptr;
  return {share_erased(std::move(made)), &standard_layout::lower, shape};
}

}  // namespace augur::detail
