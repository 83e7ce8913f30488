#pragma once

#include "input/wide_text.hpp"

#include <augur/detail/item_reader.hpp>

namespace augur::detail {

/// A stream's text as UTF-8, without its byte-order mark.
class text_bytes final : public byte_source {
 public:
  /// If `read` fails since the text is not in its encoding, `fault` says how.
  text_bytes(std::unique_ptr<byte_source> stored, std::string& fault)
      : stored_(std::move(stored)), fault_(fault) {}

  std::optional<std::size_t> read(char* into, std::size_t most) override;

 private:
  void fetch(char* scratch, std::size_t most);
  void convert();

  std::unique_ptr<byte_source> stored_;
  std::string& fault_;
  std::optional<byte_order_mark> form_;
  std::string raw_;  // read, and not yet converted
  std::string converted_;
  std::size_t given_ = 0;  // of `converted_`
  wide_step last_step_;
  bool has_ended_ = false;
  bool has_failed_ = false;
};

}  // namespace augur::detail
