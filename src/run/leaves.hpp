#pragma once

// The leaves of a lossless tree. A parse records only its layout, even where that is empty. The tokens are
// what lies between.

#include "predict/session.hpp"
#include "run/text_map.hpp"

#include <augur/detail/tree_data.hpp>

namespace augur::detail {

class layout_recorder {
 public:
  /// `layout` has matched from `at` to `end`, with only spaces before `spaces_end`.
  void add(session& s, const linked_query& layout, const char* at, const char* spaces_end, const char* end) {
    // A shared beginning is run twice.
    if (!parts_.empty() && at < s.text.begin + parts_.back().end) return;
    spaces_end == end ? add_part(s, stored_node::layout, at, end)
                      : add_with_comments(s, layout, at, spaces_end, end);
  }

  /// `nodes`, with leaves for all the text that they have no child for.
  [[nodiscard]] std::vector<stored_node> fill(const std::vector<stored_node>& nodes,
                                              const text_map& shown) &&;

  struct part {
    rule_id kind;
    std::uint32_t begin;
    std::uint32_t end;
  };

 private:
  void add_part(const session& s, rule_id kind, const char* begin, const char* end) {
    parts_.push_back({kind, static_cast<std::uint32_t>(begin - s.text.begin),
                      static_cast<std::uint32_t>(end - s.text.begin)});
  }
  void add_with_comments(session& s, const linked_query& layout, const char* begin, const char* at,
                         const char* end);

  std::vector<part> parts_;
};

}  // namespace augur::detail
