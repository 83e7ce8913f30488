// The values of real numbers and of quoted literals.

#include "support/platform.hpp"

#include <augur/numbers.hpp>
#include <augur/quoted.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>

namespace augur::detail {
namespace {

/// The same number as digits and an exponent. With no decimal point, it reads the same in every locale.
std::string without_point(std::string_view text) {
  // No real needs more digits to be rounded, and some C libraries mistake an exponent beyond 19,999.
  constexpr std::size_t most_digits = 11'600;
  constexpr std::int64_t largest_exponent = std::int64_t{1} << 60U;
  const std::size_t mark = text.find_first_of("eE");
  std::int64_t exponent = 0;
  if (mark != std::string_view::npos && !read_integer<std::int64_t, 10>(text.substr(mark + 1), exponent))
    exponent = text[mark + 1] == '-' ? -largest_exponent : largest_exponent;
  exponent = std::clamp(exponent, -largest_exponent, largest_exponent);

  std::string digits{text.substr(0, mark)};
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<std::int64_t>(digits.size() - point);
  }
  digits.erase(0, std::min(digits.find_first_not_of("-0"), digits.size() - 1));
  if (digits.size() > most_digits) {
    if (digits.find_first_not_of('0', most_digits) != std::string::npos) digits[most_digits - 1] = '1';
    exponent += static_cast<std::int64_t>(digits.size() - most_digits);
    digits.resize(most_digits);
  }
  return (text.front() == '-' ? "-" : "") + digits + 'e'
         + std::to_string(std::clamp<std::int64_t>(exponent, -19'999, 19'999));
}

/// The quick way refuses a tiny number, which `read_rounded` rounds.
template <class T>
bool read_floating(std::string_view text, T& value, T (*read_rounded)(const char*, char**)) {
  if (text.front() == '+') text.remove_prefix(1);
  if (read_real_quickly(text, value)) return true;
  value = read_rounded(without_point(text).c_str(), nullptr);
  return !std::isinf(value);
}

}  // namespace

bool read_real(std::string_view text, float& value) { return read_floating(text, value, std::strtof); }
bool read_real(std::string_view text, double& value) { return read_floating(text, value, std::strtod); }
bool read_real(std::string_view text, long double& value) { return read_floating(text, value, std::strtold); }

}  // namespace augur::detail
