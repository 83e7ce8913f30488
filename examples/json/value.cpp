#include "json/value.hpp"

#include <augur/numbers.hpp>
#include <augur/parser.hpp>

#include <array>
#include <charconv>

namespace json {
namespace {

template <class T>
bool read_whole(std::string_view text, T& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc{} && end == text.data() + text.size();
}

/// Prints a scalar, or the opener of an array or object.
struct opening_printer {
  std::string& out;

  void operator()(std::nullptr_t) const { out += "null"; }
  void operator()(bool truth) const { out += truth ? "true" : "false"; }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  void operator()(Number number) const {
    std::array<char, 32> digits{};
    out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  }

  void operator()(const std::string& text) const {
    constexpr std::string_view escaped = "\"\\\b\f\n\r\t";
    constexpr std::string_view hex = "0123456789abcdef";
    out += '"';
    for (const char each : text) {
      const auto byte = static_cast<unsigned char>(each);
      if (const std::size_t index = escaped.find(each); index != std::string_view::npos) {
        out += {'\\', R"("\bfnrt)"[index]};
      } else if (byte < ' ') {
        out += {'\\', 'u', '0', '0', hex[byte / 16], hex[byte % 16]};
      } else {
        out += each;
      }
    }
    out += '"';
  }

  void operator()(const array& /*items*/) const { out += '['; }
  void operator()(const object& /*members*/) const { out += '{'; }
};

/// Prints what stands before child number `index` and returns that child, or else prints the closer.
const value* print_up_to_child(const value& parent, std::size_t index, std::string& out) {
  if (const auto* const items = std::get_if<array>(&parent.content)) {
    if (index == items->size()) return out += ']', nullptr;
    if (index != 0) out += ',';
    return &(*items)[index];
  }
  const auto& members = std::get<object>(parent.content);
  if (index == members.size()) return out += '}', nullptr;
  if (index != 0) out += ',';
  opening_printer{out}(members[index].name);
  out += ':';
  return &members[index].content;
}

/// Recursion is the fastest way, so only what lies deeper than `levels_left` is put off.
void empty_out(value& parent, int levels_left, array& put_off) {
  const auto empty_child = [&](value& child) {
    if (!child.has_children()) return;
    if (levels_left == 0) return put_off.push_back(std::move(child));
    empty_out(child, levels_left - 1, put_off);
  };
  if (auto* const items = std::get_if<array>(&parent.content)) {
    for (value& each : *items) empty_child(each);
  } else if (auto* const members = std::get_if<object>(&parent.content)) {
    for (member& each : *members) empty_child(each.content);
  }
  parent.content = nullptr;
}

}  // namespace

void value::destroy_children() noexcept {
  constexpr int levels_at_once = 32;
  array put_off;
  empty_out(*this, levels_at_once, put_off);
  while (!put_off.empty()) {
    value deep = std::move(put_off.back());
    put_off.pop_back();
    empty_out(deep, levels_at_once, put_off);
  }
}

augur::checked<value> to_number(std::string_view text) {
  if (std::int64_t number = 0; read_whole(text, number) && text != "-0") return value{number};
  if (std::uint64_t number = 0; read_whole(text, number)) return value{number};
#ifdef __cpp_lib_to_chars
  if (double number = 0; read_whole(text, number)) return value{number};
#endif
  // libc++ has no `from_chars` for a double, and elsewhere it refuses what is tiny, which `real` rounds.
  static const augur::parser real{augur::real<double>};
  if (const auto rounded = real.parse(text)) return value{*rounded};
  return augur::reject("the number is too large for a double");
}

void print(const value& item, std::string& out) {
  std::vector<std::pair<const value*, std::size_t>> unclosed;  // each with its next child's index
  for (const value* next = &item; next != nullptr;) {
    std::visit(opening_printer{out}, next->content);
    if (std::holds_alternative<array>(next->content) || std::holds_alternative<object>(next->content))
      unclosed.emplace_back(next, 0);
    for (next = nullptr; next == nullptr && !unclosed.empty();) {
      next = print_up_to_child(*unclosed.back().first, unclosed.back().second++, out);
      if (next == nullptr) unclosed.pop_back();
    }
  }
}

}  // namespace json
