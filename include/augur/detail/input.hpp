#pragma once

#include <augur/detail/text.hpp>
#include <augur/source.hpp>

#include <cstddef>

namespace augur::detail {

template <class T>
concept byte_like =
    std::same_as<T, std::byte> || (std::integral<T> && sizeof(T) == 1 && !std::same_as<T, bool>);

template <class Range>
concept range_of_bytes = requires(Range& range) {
  requires byte_like<std::remove_cvref_t<decltype(*std::begin(range))>>;
  std::end(range);
};

template <class Range>
concept contiguous_bytes = range_of_bytes<Range> && requires(Range& range) {
  requires std::is_pointer_v<decltype(std::data(range))>;
  std::size(range);
};

/// What `parse` takes: a string, a source, or a range of bytes. Only a range that is not contiguous is
/// copied.
struct input {
  template <class Text>
    requires string_like<Text> || range_of_bytes<Text>
  input(Text&& given) {
    if constexpr (std::is_bounded_array_v<std::remove_reference_t<Text>> && string_like<Text>) {
      text = in_place(given);
      text = text.substr(0, text.find('\0'));
    } else if constexpr (string_like<Text>) {
      text = bytes_of(given);
    } else if constexpr (contiguous_bytes<Text>) {
      text = in_place(given);
    } else {
      const auto copy = std::make_shared<std::string>();
      for (const auto byte : given) copy->push_back(static_cast<char>(byte));
      text = *copy;
      owner = copy;
    }
  }
  input(const char* first, std::size_t size) : text(first, size) {}
  input(const source& named) : text(named.text()), name(named.name()), owner(named.content_) {}

  std::string_view text;
  std::string_view name;
  std::shared_ptr<const void> owner;

 private:
  static std::string_view in_place(auto& range) {
    return {reinterpret_cast<const char*>(std::data(range)), std::size(range)};
  }
};

}  // namespace augur::detail
