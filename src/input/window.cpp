#include "input/window.hpp"

#include <cstring>

namespace augur::detail {
namespace {

constexpr std::size_t chunk_bytes = 65536;

/// The buffer is allocated whole, since the text must not move; pages that no item reaches are never touched.
constexpr std::size_t largest_window = std::size_t{1} << (sizeof(std::size_t) > 4 ? 32U : 30U);

}  // namespace

window::window(std::unique_ptr<byte_source> bytes, std::size_t most_bytes)
    : bytes_(std::move(bytes)),
      most_bytes_(std::clamp<std::size_t>(most_bytes, 4, largest_window)),
      buffer_(std::make_unique_for_overwrite<char[]>(most_bytes_ + most_bytes_ / 8 + 2 * chunk_bytes)),
      begin_(buffer_.get()),
      end_(begin_) {}

char* window::pull() {
  if (has_ended_ || is_full()) return nullptr;
  const std::optional<std::size_t> count =
      bytes_->read(end_, std::min(chunk_bytes, most_bytes_ - text().size()));
  has_failed_ = !count;
  has_ended_ = count.value_or(0) == 0;
  return has_ended_ ? nullptr : end_ += *count;
}

bool window::await(std::size_t count) {
  while (text().size() < count) {
    if (pull() == nullptr) return false;
  }
  return true;
}

bool window::starts_with(std::string_view prefix) {
  for (std::size_t i = 0; i < prefix.size(); ++i) {
    if (!await(i + 1) || begin_[i] != prefix[i]) return false;
  }
  return true;
}

void window::pass(std::size_t count) {
  for (const char byte : text().substr(0, count)) {
    if (byte == '\r' || (byte == '\n' && !is_after_return_)) ++position_.line;
    is_after_return_ = byte == '\r';
    if (byte == '\n' || byte == '\r') {
      position_.column = 1;
    } else if (!is_continuation(static_cast<std::uint8_t>(byte))) {
      ++position_.column;
    }
  }
  position_.offset += count;
  begin_ += count;
  const std::size_t left = text().size();
  if (static_cast<std::size_t>(begin_ - buffer_.get()) < chunk_bytes + left / 8) return;
  begin_ = static_cast<char*>(std::memmove(buffer_.get(), begin_, left));
  end_ = begin_ + left;
}

text_position window::position() const {
  text_position here = position_;
  if (is_after_return_ && text().starts_with('\n')) --here.line;  // whoever reads on will count this one
  return here;
}

}  // namespace augur::detail
