#include "recover/tokeniser.hpp"

#include "diagnose/spelling.hpp"

namespace augur::detail {

const char* tokeniser::after_layout(const char* at) const {
  const char* nearest = nullptr;
  for (const lowered_lexicon& lexicon : s_.grammar.whole.lexicons) {
    const reply found = s_.ask(s_.queries[s_.grammar.whole.same_query[lexicon.layout_query]], at);
    const char* const end = found.answer == some_match ? found.end : at;
    if (nearest == nullptr || end < nearest) nearest = end;
  }
  return nearest != nullptr ? nearest : at;
}

/// Null unless the quote is closed on the same line.
const char* tokeniser::string_end(const char* at) const {
  constexpr std::ptrdiff_t longest = 4096;
  const char* const last = at + std::min(longest, s_.end - at);
  for (const char* next = at + 1; next < last && *next != '\n' && *next != '\r'; ++next) {
    if (*next == *at) return next + 1;
    if (*next == '\\' && next + 1 < last) ++next;
  }
  return nullptr;
}

const char* tokeniser::token_end(const char* at) const {
  constexpr std::ptrdiff_t longest_symbol = 8;
  if (is_white(*at)) return std::string_view{at, s_.end}.starts_with("\r\n") ? at + 2 : at + 1;
  if (const char* const end = after_layout(at); end != at) return end;
  if (is_word_byte(*at)) {
    const bool is_number = *at >= '0' && *at <= '9';
    return std::find_if_not(at, s_.end,
                            [&](char byte) { return is_word_byte(byte) || (is_number && byte == '.'); });
  }
  if (const char* const end = *at == '"' || *at == '\'' ? string_end(at) : nullptr) return end;
  for (std::ptrdiff_t length = std::min(longest_symbol, s_.end - at); length > 1; --length) {
    const std::string_view symbol{at, at + length};
    if (is_literal(symbol) && symbol.find_first_of("()[]{}") == std::string_view::npos) return at + length;
  }
  return at + 1;
}

const char* tokeniser::next(const char* at, std::size_t count) const {
  for (; count > 0 && at != s_.end; --count) at = after_layout(token_end(at));
  return at;
}

}  // namespace augur::detail
