#pragma once

// Text that an expression owns. C++ cannot tell a string literal from a local array, so arrays are copied
// too, inline, which keeps the expression a literal type.

#include <augur/detail/utf8.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace augur::detail {

template <std::size_t Capacity>
class inline_text {
 public:
  using value_type = char;

  constexpr void push_back(char byte) { bytes_[size_++] = byte; }
  [[nodiscard]] constexpr std::string_view view() const { return {bytes_.data(), size_}; }

 private:
  std::array<char, Capacity> bytes_{};
  std::conditional_t<(Capacity < 256), std::uint8_t, std::size_t> size_ = 0;
};

/// Short texts share one capacity, so that their parsers share one type.
inline constexpr std::size_t short_text = 15;

struct one_byte {
  char byte;
  [[nodiscard]] constexpr std::string_view view() const { return {&byte, 1}; }
};

/// A copy on the heap; in constant evaluation, a view of what must then be static.
class copied_text {
 public:
  constexpr explicit copied_text(std::string_view text) : text_(text), owned_(!std::is_constant_evaluated()) {
    if (!owned_) return;
    char* const copy = new char[text.size()];
    text.copy(copy, text.size());
    text_ = {copy, text.size()};
  }
  constexpr copied_text(const copied_text& other) : copied_text(other.text_) {}
  constexpr copied_text(copied_text&& other) noexcept
      : text_(other.text_), owned_(std::exchange(other.owned_, false)) {}
  constexpr copied_text& operator=(copied_text other) noexcept {
    std::swap(text_, other.text_);
    std::swap(owned_, other.owned_);
    return *this;
  }
  constexpr ~copied_text() {
    if (owned_) delete[] text_.data();
  }

  [[nodiscard]] constexpr std::string_view view() const { return text_; }

 private:
  std::string_view text_;
  bool owned_;
};

template <class T>
concept character =
    std::same_as<std::remove_cvref_t<T>, char> || std::same_as<std::remove_cvref_t<T>, char8_t>
    || std::same_as<std::remove_cvref_t<T>, char32_t>;

template <class T>
concept constant_array =
    std::is_bounded_array_v<std::remove_reference_t<T>> && std::is_const_v<std::remove_reference_t<T>>
    && sizeof(std::remove_extent_t<std::remove_reference_t<T>>) == 1
    && character<std::remove_extent_t<std::remove_reference_t<T>>>;

template <class T>
concept string_like = (std::convertible_to<T, std::string_view> || std::convertible_to<T, std::u8string_view>)
                      && !std::is_null_pointer_v<std::decay_t<T>>;

constexpr std::string_view bytes_of(std::string_view text) { return text; }
inline std::string_view bytes_of(std::u8string_view text) {
  return {reinterpret_cast<const char*>(text.data()), text.size()};
}

template <class T>
concept text_like = character<T> || constant_array<T> || string_like<T>;

template <text_like T>
constexpr auto own_text(T&& text) {
  if constexpr (std::same_as<std::remove_cvref_t<T>, char32_t>) {
    inline_text<short_text> encoded;
    append_utf8(encoded, text);
    return encoded;
  } else if constexpr (character<T>) {
    return one_byte{static_cast<char>(text)};
  } else if constexpr (constant_array<T>) {
    constexpr std::size_t size = sizeof(text) - 1;
    inline_text<(size < short_text ? short_text : size + 1)> copy;
    for (std::size_t i = 0; i < size; ++i) copy.push_back(static_cast<char>(text[i]));
    if (text[size] != 0) copy.push_back(static_cast<char>(text[size]));
    return copy;
  } else {
    return copied_text{bytes_of(std::forward<T>(text))};
  }
}

template <class T>
using text_for = decltype(own_text(std::declval<T>()));

}  // namespace augur::detail
