#include "spelling.hpp"

#include <stdexcept>

#include "concat.hpp"
#include "utf8.hpp"

namespace oracle {
namespace {

/// One character, or one escaped byte.
std::string take_unit(std::string_view& text) {
  if (take_if(text, "\\x")) {
    const int byte = std::stoi(std::string{text.substr(0, 2)}, nullptr, 16);
    text.remove_prefix(2);
    return {static_cast<char>(byte)};
  }
  if (take_if(text, "\\n")) return "\n";
  if (take_if(text, "\\r")) return "\r";
  if (take_if(text, "\\t")) return "\t";
  take_if(text, "\\");
  std::string unit = encode(decode(text).value());
  take(text, unit);
  return unit;
}

char32_t take_member(std::string_view& text) {
  const std::string unit = take_unit(text);
  return decode(unit).value_or(static_cast<unsigned char>(unit.front()));
}

}  // namespace

bool take_if(std::string_view& text, std::string_view prefix) {
  const bool is_there = text.starts_with(prefix);
  text.remove_prefix(is_there ? prefix.size() : 0);
  return is_there;
}

void take(std::string_view& text, std::string_view prefix) {
  if (!take_if(text, prefix)) {
    throw std::runtime_error{concat("no `", prefix, "` at: ", text)};
  }
}

std::string take_quoted(std::string_view& text) {
  std::string content;
  for (take(text, "\""); !take_if(text, "\"");) {
    content += take_unit(text);
  }
  return content;
}

char_set take_class(std::string_view& text) {
  take(text, "[");
  char_set set{.members = {}, .negated = take_if(text, "^")};
  while (!take_if(text, "]")) {
    const char32_t first = take_member(text);
    const char32_t last = take_if(text, "-") ? take_member(text) : first;
    for (char32_t c = first; c <= last; ++c) {
      set.members += c;
    }
  }
  return set;
}

std::optional<node> leaf_called(std::string_view words) {
  if (words == "end of input") return node{op::eof};
  if (words == "any character") return node{.kind = op::set, .set = {U"", true}};
  if (words == "any byte") return node{.kind = op::byte_range, .max = 0xFF};
  return std::nullopt;
}

sample read_sample(std::string_view text) {
  sample members;
  do {
    members |= take_if(text, "end of input") ? sample{}.set(end_probe) : sample_of(take_class(text));
  } while (take_if(text, " or "));
  if (!text.empty()) {
    throw std::runtime_error{concat("not a set: ", text)};
  }
  return members;
}

}  // namespace oracle
