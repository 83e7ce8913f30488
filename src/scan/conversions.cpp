// The values of real numbers and of quoted literals.

#include <augur/numbers.hpp>
#include <augur/quoted.hpp>

#include <algorithm>
#include <charconv>
#include <sstream>

namespace augur::detail {
namespace {

/// `from_chars` reports overflow and underflow alike. The place of the first significant digit tells them
/// apart.
bool is_tiny(std::string_view text) {
  const std::size_t mantissa_end = std::min(text.find_first_of("eE"), text.size());
  const auto point = static_cast<long long>(std::min(text.find('.'), mantissa_end));
  const auto significant = static_cast<long long>(text.find_first_of("123456789"));
  int exponent = 0;
  if (mantissa_end < text.size() && !read_integer<int, 10>(text.substr(mantissa_end + 1), exponent)) {
    return text[mantissa_end + 1] == '-';
  }
  return point - significant + exponent < 0;
}

template <class T>
bool read_floating(std::string_view text, T& value) {
  if (text.front() == '+') text.remove_prefix(1);
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{}) return true;
  if (!is_tiny(text)) return false;
  // A stream rounds where `from_chars` gives up, which for `long double` is at the first subnormal.
  std::istringstream stream{std::string{text}};
  stream.imbue(std::locale::classic());
  stream >> value;
  return true;
}

}  // namespace

bool read_real(std::string_view text, float& value) { return read_floating(text, value); }
bool read_real(std::string_view text, double& value) { return read_floating(text, value); }
bool read_real(std::string_view text, long double& value) { return read_floating(text, value); }

bool unquote(std::string_view text, std::string& value) {
  constexpr std::string_view names = "abfnrtv0";
  constexpr std::string_view controls{"\a\b\f\n\r\t\v\0", names.size()};
  text = text.substr(1, text.size() - 2);
  for (;;) {
    const std::size_t escape = text.find('\\');
    value += text.substr(0, escape);
    if (escape == std::string_view::npos) return true;
    const char name = text[escape + 1];
    text.remove_prefix(escape + 2);
    if (const std::size_t width = std::string_view{"xuU"}.find(name); width != std::string_view::npos) {
      const std::size_t digits = std::size_t{2} << width;
      std::uint32_t code = 0;
      if (!read_integer<std::uint32_t, 16>(text.substr(0, digits), code) || !is_scalar_value(code))
        return false;
      append_utf8(value, code);
      text.remove_prefix(digits);
    } else {
      const std::size_t control = names.find(name);
      value += control == std::string_view::npos ? name : controls[control];
    }
  }
}

}  // namespace augur::detail
