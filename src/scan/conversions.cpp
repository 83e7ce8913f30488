// The values of real numbers and of quoted literals.

#include <augur/numbers.hpp>
#include <augur/quoted.hpp>

#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>

#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

namespace augur::detail {
namespace {

/// The program's own locale may have a decimal comma.
locale_t c_locale() {
  static const locale_t locale = newlocale(LC_ALL_MASK, "C", locale_t{});
  return locale;
}

/// `from_chars` is faster, but libc++ lacks it, and it refuses a tiny number that `read_rounded` rounds.
template <class T, class ReadRounded>
bool read_floating(std::string_view text, T& value, ReadRounded read_rounded) {
#ifdef __cpp_lib_to_chars
  if (text.front() == '+') text.remove_prefix(1);
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{}) return true;
#endif
  value = read_rounded(std::string{text}.c_str(), nullptr, c_locale());
  return !std::isinf(value);
}

}  // namespace

bool read_real(std::string_view text, float& value) { return read_floating(text, value, strtof_l); }
bool read_real(std::string_view text, double& value) { return read_floating(text, value, strtod_l); }
bool read_real(std::string_view text, long double& value) { return read_floating(text, value, strtold_l); }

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
