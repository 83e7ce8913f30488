#pragma once

#include <random>
#include <string>
#include <string_view>

namespace limits {

inline std::string repeated(std::string_view part, std::size_t times) {
  const std::size_t size = part.size() * times;
  std::string whole{part.substr(0, size)};
  whole.reserve(size);
  while (whole.size() < size) whole.append(whole, 0, size - whole.size());
  return whole;
}

/// A text of any size, in which `open` and `close` each stand that many times.
struct pattern {
  std::string_view before{};
  std::string_view open{};
  std::string_view middle{};
  std::string_view close{};
  std::string_view after{};

  std::string operator()(std::size_t size) const {
    return std::string{before}
        .append(repeated(open, size))
        .append(middle)
        .append(repeated(close, size))
        .append(after);
  }
};

/// The same on every platform, which the standard's distributions are not.
inline std::string random_text(std::string_view alphabet, std::size_t size, unsigned seed = 1) {
  std::mt19937 dice{seed};
  std::string text(size, ' ');
  for (char& each : text) each = alphabet[dice() % alphabet.size()];
  return text;
}

}  // namespace limits
