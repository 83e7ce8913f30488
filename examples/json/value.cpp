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

struct printer {
  std::string& out;

  void operator()(std::nullptr_t) const { out += "null"; }
  void operator()(bool truth) const { out += truth ? "true" : "false"; }
  void operator()(const value& item) const { std::visit(*this, item.content); }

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

  void operator()(const member& each) const {
    (*this)(each.name);
    out += ':';
    (*this)(each.content);
  }

  void operator()(const array& items) const { list('[', items, ']'); }
  void operator()(const object& members) const { list('{', members, '}'); }

  template <class Item>
  void list(char open, const std::vector<Item>& items, char close) const {
    out += open;
    for (const Item& each : items) {
      if (&each != items.data()) out += ',';
      (*this)(each);
    }
    out += close;
  }
};

}  // namespace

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

void print(const value& item, std::string& out) { printer{out}(item); }

}  // namespace json
