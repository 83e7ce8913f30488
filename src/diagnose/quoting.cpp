#include "diagnose/quoting.hpp"

#include "unicode/unicode.hpp"

#include <augur/chars.hpp>
#include <augur/unicode.hpp>

namespace augur::detail {
namespace {

std::string hexadecimal_escape(char letter, std::uint32_t value, unsigned digits) {
  std::string out{'\\', letter};
  while (digits-- > 0) out += "0123456789ABCDEF"[value >> (4 * digits) & 15U];
  return out;
}

std::string escaped(std::string_view text, std::string_view also_escaped) {
  std::string out;
  while (!text.empty()) {
    const auto [value, length] = decode(text.data(), text.data() + text.size());
    if (const std::size_t named = std::string_view{"\n\r\t"}.find(text.front());
        named != std::string_view::npos) {
      out += {'\\', "nrt"[named]};
    } else if (length == 0 || value < ' ' || value == last_ascii) {
      out += hexadecimal_escape('x', byte_at(text.data()), 2);
    } else if (length > 1 && is_unprintable(value)) {
      out += value > 0xFFFF ? hexadecimal_escape('U', value, 8) : hexadecimal_escape('u', value, 4);
    } else {
      if (also_escaped.find(text.front()) != std::string_view::npos) out += '\\';
      out += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return out;
}

std::string spelling(char32_t value, bool is_byte) {
  std::string text;
  if (is_byte) return text += static_cast<char>(value);
  append_utf8(text, value);
  return text;
}

std::string_view name_of(const range_set& set) {
  builder unused;
  for (const auto& [name, known] : {std::pair{"digit", digit},
                                    {"hexadecimal digit", hex_digit},
                                    {"octal digit", oct_digit},
                                    {"letter", letter},
                                    {"letter or digit", alnum},
                                    {"lowercase letter", lower},
                                    {"uppercase letter", upper},
                                    {"white space", space}}) {
    if (known.members.evaluate(unused) == set) return name;
  }
  if (set.is_ascii()) return {};
  for (const auto& [name, known] : {std::pair{"letter", unicode::letter},
                                    {"start of a name", unicode::xid_start},
                                    {"character of a name", unicode::xid_continue},
                                    {"white space", unicode::space}}) {
    if (known.members.evaluate(unused) == set) return name;
  }
  return {};
}

std::string bracketed(const range_set& set, bool is_bytes, std::string_view opener, std::size_t most_ranges) {
  std::string out{opener};
  std::size_t shown = 0;
  for (const auto [first, last] : set.ranges()) {
    if (shown++ == most_ranges) return out + "...]";
    out += escaped(spelling(first, is_bytes), "\\]^-");
    if (last > first)
      out.append(last > first + 1 ? "-" : "").append(escaped(spelling(last, is_bytes), "\\]^-"));
  }
  return out + ']';
}

}  // namespace

std::string printable(std::string_view text) { return escaped(text, {}); }

std::string in_quotes(std::string_view text) { return '"' + escaped(text, "\"\\") + '"'; }

std::string shortened(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string{text};
  while (most > 0 && is_continuation(byte_at(&text[most]))) --most;
  return std::string{text.substr(0, most)} + "...";
}

std::string class_of(const range_set& set, bool is_bytes, std::size_t most_ranges) {
  const char32_t last = is_bytes ? last_byte : last_code_point;
  return set.contains(last) ? bracketed(range_set{0, last}.without(set), is_bytes, "[^", most_ranges)
                            : bracketed(set, is_bytes, "[", most_ranges);
}

std::vector<std::string> describe_set(const range_set& set, bool is_bytes) {
  constexpr std::size_t most_listed = 4;
  if (const std::string_view name = name_of(set); !name.empty()) return {std::string{name}};
  const char32_t last = is_bytes ? last_byte : last_code_point;
  const range_set others = range_set{0, last}.without(set);
  if (others.empty()) return {is_bytes ? "any byte" : "any character"};
  std::vector<std::string> members;
  for (const code_range range : set.ranges()) {
    for (char32_t value = range.first; value <= range.last; ++value) {
      if (members.size() == most_listed) return {class_of(set, is_bytes, 8)};
      members.push_back(in_quotes(spelling(value, is_bytes)));
    }
  }
  return members;
}

}  // namespace augur::detail
