#pragma once

#include "predict/session_text.hpp"
#include "run/text_map.hpp"
#include "support/platform.hpp"

#include <augur/detail/item_reader.hpp>

#include <algorithm>

namespace augur::detail {

/// The part of a stream that has been read and not yet passed. Its bytes move only in `pass`.
class window final : public feed {
 public:
  window(std::unique_ptr<byte_source> bytes, std::size_t most_bytes);

  char* pull() override;
  char* spare_byte() override { return end_; }
  [[nodiscard]] std::size_t room() const override {
    return most_bytes_ - std::min(most_bytes_, text().size());
  }

  /// Pulls until there are `count` bytes. False if they never come.
  bool await(std::size_t count);

  /// Whether the text starts with `prefix`. Waits only while it still may.
  bool starts_with(std::string_view prefix);

  void pass(std::size_t count);

  [[nodiscard]] std::string_view text() const { return {begin_, end_}; }
  [[nodiscard]] std::size_t offset() const {
    return counted_.offset + static_cast<std::size_t>(begin_ - uncounted_);
  }
  [[nodiscard]] text_position position();

  /// As was asked for, unless there is not that much memory.
  [[nodiscard]] std::size_t most_bytes() const { return most_bytes_; }
  [[nodiscard]] bool is_full() const { return text().size() >= most_bytes_; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }

 private:
  void count_lines();

  std::unique_ptr<byte_source> bytes_;
  std::size_t most_bytes_;
  std::unique_ptr<reservation> buffer_;
  char* begin_;
  char* end_;
  const char* uncounted_;  // lines are counted only for an error, or before their bytes are dropped
  text_position counted_;
  bool is_after_return_ = false;  // a CR has been counted as a line's end, so an LF after it must not be
  bool has_ended_ = false;
  bool has_failed_ = false;
};

}  // namespace augur::detail
