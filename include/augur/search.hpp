#pragma once

// Finds a parser's matches within a text.

#include <augur/detail/kept_input.hpp>
#include <augur/detail/lazy_cursor.hpp>
#include <augur/detail/utf8.hpp>

#include <string>

namespace augur {

/// One match of a search.
template <class T>
struct search_match {
  source_span span;  ///< All that it took, in bytes.
  T value;           ///< The parser's.
};

/// One match by a parser that yields nothing.
template <>
struct search_match<void> {
  source_span span;  ///< All that it took, in bytes.
};

namespace detail {

class searcher;

AUGUR_API std::shared_ptr<searcher> make_searcher(std::shared_ptr<engine> assembled, const input& text);

/// `out` is null, or the `std::optional` for the value.
AUGUR_API std::optional<source_span> find_next(searcher& search, void* out);

}  // namespace detail

/// An input range of `search_match<T>`. A match lasts until the next is looked for.
template <class T>
class search_range : public ::ranges::view_facade<search_range<T>, ::ranges::finite> {
 public:
  /// A placeholder, to be assigned to before it is read.
  search_range() = default;

  /// For `find_all`.
  explicit search_range(std::shared_ptr<detail::searcher> search)
      : shared_(std::make_shared<shared>(shared{std::move(search)})) {}

 private:
  friend ::ranges::range_access;

  struct shared {
    std::shared_ptr<detail::searcher> search;
    std::optional<search_match<T>> match{};
    bool is_due = true;

    std::optional<search_match<T>>& current() {
      if (!std::exchange(is_due, false)) return match;
      match.reset();
      if constexpr (std::is_void_v<T>) {
        if (const std::optional<source_span> span = detail::find_next(*search, nullptr)) match = {*span};
      } else {
        std::optional<T> value;
        if (const std::optional<source_span> span = detail::find_next(*search, &value))
          match.emplace(search_match<T>{*span, std::move(*value)});
      }
      return match;
    }
  };

  using cursor = detail::lazy_cursor<shared>;

  [[nodiscard]] cursor begin_cursor() const { return {shared_.get()}; }

  std::shared_ptr<shared> shared_;
};

/// The matches that are leftmost, do not overlap and are not empty, each as `parse_prefix` takes it. They are
/// found as they are read, which throws `parse_error` if a limit is passed. The range keeps a `source` alive,
/// and a copy of a temporary container.
template <class T>
search_range<T> find_all(const parser<T>& p, const detail::kept_input& text) {
  return search_range<T>{detail::make_searcher(detail::parser_access::engine_of(p), text)};
}

/// `text`, with what `f` gives for the value of each such match in its place.
template <class T, class F>
  requires(std::is_void_v<T> ? std::invocable<F&> : std::invocable<F&, std::add_rvalue_reference_t<T>>)
std::string replace_all(const parser<T>& p, const detail::input& text, F f) {
  std::string made;
  std::size_t copied = 0;
  for (search_match<T>& each :
       search_range<T>{detail::make_searcher(detail::parser_access::engine_of(p), text)}) {
    made += text.text.substr(copied, each.span.begin - copied);
    const auto append = [&made]<class Text>(const Text& replacement) {
      if constexpr (std::same_as<Text, char32_t>) {
        detail::append_utf8(made, replacement);
      } else {
        static_assert(
            std::convertible_to<const Text&, std::string_view> || std::same_as<Text, char>,
            "augur: the function of replace_all must give a string; use std::to_string for a number");
        made += replacement;
      }
    };
    if constexpr (std::is_void_v<T>) {
      append(f());
    } else {
      append(f(std::move(each.value)));
    }
    copied = each.span.end;
  }
  made += text.text.substr(copied);
  return made;
}

}  // namespace augur
