#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

namespace augur::detail {

struct text_position {
  std::size_t offset = 0;
  std::size_t line = 1;
  std::size_t column = 1;
};

/// Relates the text that a parse sees to the user's: it may be one item of a stream, or a repaired copy.
struct text_map {
  /// The original from `begin` to `end` has become `size` bytes at `at`.
  struct edit {
    std::size_t begin;
    std::size_t end;
    std::size_t at;
    std::size_t size;
  };

  std::string_view original;
  std::string_view name{};
  const char* seen = original.data();
  text_position start{};      // of `original` in its stream
  std::vector<edit> edits{};  // in order
  /// A message shows no more than the character at its place, as more may not have come.
  bool ends_at_error = false;
  bool may_go_on = false;  // so the end of `original` is not that of the input

  /// The offset in `original` of something that begins at `at`.
  [[nodiscard]] std::size_t begin_of(const char* at) const {
    const auto offset = static_cast<std::size_t>(at - seen);
    const edit* const last = last_edit_before(offset + 1);
    if (last == nullptr) return offset;
    return offset < last->at + last->size ? last->begin : last->end + (offset - last->at - last->size);
  }

  /// And of something that ends there.
  [[nodiscard]] std::size_t end_of(const char* at) const {
    const auto offset = static_cast<std::size_t>(at - seen);
    const edit* const last = last_edit_before(offset);
    return last == nullptr ? offset : last->end + (offset - std::min(offset, last->at + last->size));
  }

 private:
  [[nodiscard]] const edit* last_edit_before(std::size_t offset) const {
    const auto later =
        std::partition_point(edits.begin(), edits.end(), [&](const edit& each) { return each.at < offset; });
    return later == edits.begin() ? nullptr : &*(later - 1);
  }
};

}  // namespace augur::detail
