#include "input/window.hpp"

#include "support/line_ends.hpp"

#include <cstdlib>
#include <cstring>
#include <new>

namespace augur::detail {
namespace {

constexpr std::size_t chunk_bytes = 65536;

/// The buffer is reserved whole, since the text must not move.
constexpr std::size_t largest_window = std::size_t{1} << (sizeof(std::size_t) > 4 ? 32U : 30U);

constexpr std::size_t buffer_size(std::size_t most_bytes) {
  return most_bytes + most_bytes / 8 + 2 * chunk_bytes;
}

[[noreturn]] void fail_to_allocate() {
#ifdef __cpp_exceptions
  throw std::bad_alloc{};
#else
  std::abort();
#endif
}

/// Lowers `most_bytes` if it must, and then so far that the program keeps most of the memory that is left.
std::unique_ptr<reservation> reserve_window(std::size_t& most_bytes) {
  auto buffer = std::make_unique<reservation>(buffer_size(most_bytes));
  if (buffer->data() == nullptr) {
    while (most_bytes > chunk_bytes && reservation{buffer_size(most_bytes)}.data() == nullptr)
      most_bytes /= 2;
    most_bytes = std::max<std::size_t>(most_bytes / 4, 4);
    buffer = std::make_unique<reservation>(buffer_size(most_bytes));
  }
  if (buffer->data() == nullptr || !buffer->commit(1)) fail_to_allocate();
  return buffer;
}

}  // namespace

window::window(std::unique_ptr<byte_source> bytes, std::size_t most_bytes)
    : bytes_(std::move(bytes)),
      most_bytes_(std::clamp<std::size_t>(most_bytes, 4, largest_window)),
      buffer_(reserve_window(most_bytes_)),
      begin_(buffer_->data()),
      end_(begin_),
      uncounted_(begin_) {}

char* window::pull() {
  if (has_ended_ || is_full()) return nullptr;
  const std::size_t wanted = std::min(chunk_bytes, most_bytes_ - text().size());
  if (!buffer_->commit(static_cast<std::size_t>(end_ - buffer_->data()) + wanted + 1)) fail_to_allocate();
  const std::optional<std::size_t> count = bytes_->read(end_, wanted);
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

void window::count_lines() {
  const std::string_view passed{std::exchange(uncounted_, begin_), begin_};
  if (passed.empty()) return;
  counted_.offset += passed.size();
  counted_.line += count_line_ends(passed) - (is_after_return_ && passed.front() == '\n' ? 1 : 0);
  is_after_return_ = passed.back() == '\r';
  const auto line_end =
      std::find_if(passed.rbegin(), passed.rend(), [](char byte) { return byte == '\n' || byte == '\r'; });
  if (line_end != passed.rend()) counted_.column = 1;
  counted_.column += static_cast<std::size_t>(
      std::count_if(passed.rbegin(), line_end, [](char byte) { return !is_continuation(byte_at(&byte)); }));
}

void window::pass(std::size_t count) {
  begin_ += count;
  const std::size_t left = text().size();
  if (static_cast<std::size_t>(begin_ - buffer_->data()) < chunk_bytes + left / 8) return;
  count_lines();
  uncounted_ = begin_ = static_cast<char*>(std::memmove(buffer_->data(), begin_, left));
  end_ = begin_ + left;
}

text_position window::position() {
  count_lines();
  text_position here = counted_;
  if (is_after_return_ && text().starts_with('\n')) --here.line;  // whoever reads on will count this one
  return here;
}

}  // namespace augur::detail
