#pragma once

#include <augur/detail/holds_views.hpp>
#include <augur/detail/text.hpp>
#include <augur/source.hpp>

#include <cstddef>

namespace augur::detail {

template <class T>
concept byte_like = (std::is_enum_v<T> || std::integral<T>) && sizeof(T) == 1 && !std::same_as<T, bool>;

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

template <class T>
inline constexpr bool is_std_array = false;
template <class T, std::size_t Size>
inline constexpr bool is_std_array<std::array<T, Size>> = true;

/// A temporary that is parsed in place and known to own its bytes. Any other may be a view.
template <class Text>
concept ends_with_statement =
    !std::is_reference_v<Text> && contiguous_bytes<Text>
    && (is_std_array<std::remove_cv_t<Text>> || requires { typename Text::allocator_type; });

/// A temporary source, or a range that is copied: only the result keeps the text.
template <class Text>
concept ends_with_result = std::same_as<std::remove_cv_t<Text>, source>
                           || (range_of_bytes<Text> && !string_like<Text> && !contiguous_bytes<Text>);

/// A null position means failure, so even an empty text needs an address.
constexpr std::string_view with_address(std::string_view text) {
  return text.empty() ? std::string_view{""} : text;
}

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

/// The input of a parse that yields `T`. A temporary container is not copied, since it may only have been
/// forwarded, and the caller may count on views of the original.
template <class T>
struct input_for : input {
  template <std::convertible_to<input> Text>
  AUGUR_ALWAYS_INLINE input_for(Text&& given) : input(std::forward<Text>(given)) {
    if constexpr (ends_with_statement<Text>) {
      if constexpr (holds_views<T>()) warn_of_temporary_text();
    } else if constexpr (ends_with_result<Text>) {
      views_end_with_result = holds_views<T>();
    }
  }
  input_for(const char* first, std::size_t size) : input(first, size) {}

  bool views_end_with_result = false;
};

/// The same where there is no result to keep a source or a copy.
template <class T>
struct unkept_input : input {
  template <std::convertible_to<input> Text>
  AUGUR_ALWAYS_INLINE unkept_input(Text&& given) : input(std::forward<Text>(given)) {
    if constexpr (ends_with_statement<Text> || std::same_as<std::remove_cv_t<Text>, source>) {
      if constexpr (holds_views<T>()) warn_of_temporary_text();
    } else if constexpr (ends_with_result<Text>) {
      static_assert(
          !holds_views<T>(),
          "augur: match would give views of a copy of this range; use parse, whose result keeps the copy");
    }
  }
  unkept_input(const char* first, std::size_t size) : input(first, size) {}
};

}  // namespace augur::detail
