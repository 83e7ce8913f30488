#include "terminals.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "utf8.hpp"

namespace oracle {
namespace {

using length = std::optional<std::size_t>;

length length_if(bool matches, std::size_t size) { return matches ? length{size} : std::nullopt; }

char lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool is_word_start(char c) { return c == '_' || (lower(c) >= 'a' && lower(c) <= 'z'); }
bool is_word_rest(char c) { return is_word_start(c) || (c >= '0' && c <= '9'); }

bool same_text(std::string_view a, std::string_view b, bool case_sensitive) {
  return case_sensitive ? a == b : std::ranges::equal(a, b, {}, lower, lower);
}

length match_keyword(std::string_view word, std::string_view rest, const lexicon_spec& lexicon) {
  const bool runs_on = rest.size() > word.size() && is_word_rest(rest[word.size()]);
  return length_if(!runs_on && same_text(word, rest.substr(0, word.size()), lexicon.case_sensitive),
                   word.size());
}

length match_symbol(std::string_view symbol, std::string_view rest, const lexicon_spec& lexicon) {
  const bool outdone = std::ranges::any_of(lexicon.operators, [&](const std::string& other) {
    return other.size() > symbol.size() && rest.starts_with(other);
  });
  return length_if(!outdone && rest.starts_with(symbol), symbol.size());
}

length match_identifier(std::string_view rest, const lexicon_spec& lexicon) {
  if (rest.empty() || !is_word_start(rest.front())) {
    return std::nullopt;
  }
  const std::string_view word{rest.begin(), std::ranges::find_if_not(rest, is_word_rest)};
  const bool reserved = std::ranges::any_of(lexicon.reserved, [&](const std::string& other) {
    return same_text(word, other, lexicon.case_sensitive);
  });
  return length_if(!reserved, word.size());
}

length match_block_comment(std::string_view rest, const comment_kind& kind) {
  std::size_t at = kind.open.size();
  for (std::size_t depth = 1; depth > 0;) {
    if (rest.substr(at).starts_with(kind.close)) {
      at += kind.close.size();
      --depth;
    } else if (kind.nested && rest.substr(at).starts_with(kind.open)) {
      at += kind.open.size();
      ++depth;
    } else if (at++ == rest.size()) {
      return std::nullopt;
    }
  }
  return at;
}

length match_layout(std::string_view text, const lexicon_spec& lexicon) {
  const std::vector<comment_kind> kinds = comment_kinds(lexicon);
  for (std::size_t at = 0;;) {
    const std::string_view rest = text.substr(at);
    const comment_kind* opened = nullptr;
    for (const comment_kind& kind : kinds) {
      if (rest.starts_with(kind.open) && (opened == nullptr || kind.open.size() > opened->open.size())) {
        opened = &kind;
      }
    }
    if (opened != nullptr && !opened->close.empty()) {
      const length comment = match_block_comment(rest, *opened);
      if (!comment) {
        return std::nullopt;
      }
      at += *comment;
    } else if (opened != nullptr) {
      at += std::min(rest.find_first_of("\r\n"), rest.size());
    } else if (!rest.empty() && is_space(rest.front())) {
      ++at;
    } else {
      return at;
    }
  }
}

length match_character(const char_set& set, std::string_view rest) {
  const auto c = decode(rest);
  return c && set.contains(*c) ? length{encode(*c).size()} : std::nullopt;
}

length match_byte(const node& range, std::string_view rest) {
  if (rest.empty()) {
    return std::nullopt;
  }
  const std::size_t byte = static_cast<unsigned char>(rest.front());
  return length_if(range.min <= byte && byte <= range.max, 1);
}

}  // namespace

bool begins_in(const char_set& set, std::string_view text) { return match_character(set, text).has_value(); }

std::vector<comment_kind> comment_kinds(const lexicon_spec& lexicon) {
  std::vector<comment_kind> kinds{{lexicon.block_open, lexicon.block_close, lexicon.nested_comments}};
  for (const comment_kind& each : lexicon.block_comments) {
    kinds.push_back({each.open, each.close, each.nested || lexicon.nested_comments});
  }
  kinds.push_back({lexicon.line_comment});
  for (const std::string& opener : lexicon.line_comments) {
    kinds.push_back({opener});
  }
  std::erase_if(kinds, [](const comment_kind& each) { return each.open.empty(); });
  return kinds;
}

length match_terminal(const node& leaf, std::string_view rest, const lexicon_spec& lexicon,
                      const parse_state& state) {
  const std::size_t size = leaf.text.size();
  switch (leaf.kind) {
    case op::eof: return length_if(rest.empty(), 0);
    case op::lit: return length_if(rest.starts_with(leaf.text), size);
    case op::nocase: return length_if(same_text(leaf.text, rest.substr(0, size), false), size);
    case op::set: return match_character(leaf.set, rest);
    case op::byte_range: return match_byte(leaf, rest);
    case op::scanner: return begins_in(leaf.set, rest) ? scan(leaf.id, rest) : std::nullopt;
    case op::state_scanner:
      return begins_in(leaf.set, rest) ? scan(leaf.id + state.number, rest) : std::nullopt;
    case op::when: return length_if(passes(leaf.id, state, ""), 0);
    case op::layout: return match_layout(rest, lexicon);
    case op::lex_lit:
      return is_word_rest(leaf.text.back()) ? match_keyword(leaf.text, rest, lexicon)
                                            : match_symbol(leaf.text, rest, lexicon);
    case op::identifier: return match_identifier(rest, lexicon);
    default: throw std::logic_error{"not a terminal"};
  }
}

}  // namespace oracle
