#include "scan/layout.hpp"

#include <utility>

namespace augur::detail {
namespace {

/// The length of `text` if it is at `at`, else 0.
std::size_t length_at(const std::string& text, const char* at, const char* end) {
  if (static_cast<std::size_t>(end - at) < text.size()) return 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (at[i] != text[i]) return 0;
  }
  return text.size();
}

}  // namespace

standard_layout::standard_layout(comments syntax, bool use_vectors)
    : syntax_(std::move(syntax)),
      spaces_(make_byte_run(single_bytes(spaces(), last_byte), false, use_vectors)),
      inside_line_(make_byte_run(single_bytes(inside_line(), last_byte), false, use_vectors)) {
  symbol_set plain = all_symbols().reset(end_symbol);
  if (!syntax_.line.empty()) openers_[byte_at(syntax_.line.data())] = 1;
  if (!syntax_.open.empty()) {
    openers_[byte_at(syntax_.open.data())] = 1;
    plain.reset(byte_at(syntax_.close.data()));
    if (syntax_.nested) plain.reset(byte_at(syntax_.open.data()));
  }
  inside_block_ = make_byte_run(plain, false, use_vectors);
}

bool standard_layout::is_greedy() const {
  for (std::size_t byte = 0; byte <= last_byte; ++byte) {
    if (openers_[byte] != 0 && spaces_.members[byte] != 0) return false;
  }
  return true;
}

const char* standard_layout::skip(const void* layout, context& c, const site* /*unused*/, const char* at) {
  const auto& self = *static_cast<const standard_layout*>(layout);
  at = skip_run(self.spaces_, at, c.end);
  return self.openers_[c.symbol(at)] == 0 ? at : self.skip_comments(at, c.end);
}

const char* standard_layout::skip_comments(const char* at, const char* end) const {
  for (;;) {
    const std::size_t line = length_at(syntax_.line, at, end);
    const std::size_t open = length_at(syntax_.open, at, end);
    if (line == 0 && open == 0) return at;
    at = line > open ? inside_line_.skip(inside_line_, at + line, end) : skip_block(at + open, end);
    if (at == nullptr) return nullptr;
    at = skip_run(spaces_, at, end);
  }
}

const char* standard_layout::skip_block(const char* at, const char* end) const {
  for (std::size_t depth = 1; depth > 0;) {
    at = inside_block_.skip(inside_block_, at, end);
    if (at == end) return nullptr;
    if (length_at(syntax_.close, at, end) != 0) {
      at += syntax_.close.size();
      --depth;
    } else if (syntax_.nested && length_at(syntax_.open, at, end) != 0) {
      at += syntax_.open.size();
      ++depth;
    } else {
      ++at;
    }
  }
  return at;
}

}  // namespace augur::detail
