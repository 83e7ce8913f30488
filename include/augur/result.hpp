#pragma once

#include <augur/detail/dangling.hpp>
#include <augur/diagnostic.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace augur {
namespace detail {

struct input;
struct result_access;

struct outcome {
  std::size_t consumed = 0;
  std::vector<diagnostic> errors{};
  std::shared_ptr<const void> source{};  // what the value's views point into
  bool is_recovered = false;             // the parse came to its end, despite `errors`
};

/// What results of all types have in common.
class result_status {
 public:
  /// Whether there was no error.
  explicit operator bool() const noexcept { return outcome_.errors.empty(); }

  /// The first error. There must be one.
  [[nodiscard]] const diagnostic& error() const AUGUR_LIFETIME_BOUND { return outcome_.errors.at(0); }

  /// All errors, in the order of the text.
  [[nodiscard]] const std::vector<diagnostic>& errors() const noexcept AUGUR_LIFETIME_BOUND {
    return outcome_.errors;
  }

  /// Whether there were errors, and recovery or repair took the parse to its end all the same.
  [[nodiscard]] bool is_recovered() const noexcept { return outcome_.is_recovered; }

  /// The number of bytes matched, or 0 if an error ended the parse.
  [[nodiscard]] std::size_t consumed() const noexcept { return outcome_.consumed; }

 protected:
  void require_success() const {
    if (!*this) raise_parse_error(error());
  }

 private:
  friend struct result_access;
  outcome outcome_;
};

}  // namespace detail

/// A parse's value, or its errors. After any error it is false, and `value`, `*` and `->` throw
/// `parse_error`.
template <class T = void>
class [[nodiscard]] result : public detail::result_status {
 public:
  /// The value. Its views last as long as the parsed text, which the result keeps if it was a `source` or a
  /// copy.
  [[nodiscard]] T& value() & AUGUR_LIFETIME_BOUND { return require_success(), *value_; }
  [[nodiscard]] const T& value() const& AUGUR_LIFETIME_BOUND { return require_success(), *value_; }
  [[nodiscard]] AUGUR_ALWAYS_INLINE T value() && {
    if (AUGUR_IS_KNOWN_TRUE(is_only_keeper_)) detail::warn_of_temporary_result();
    return std::move(value());
  }

  /// The same as `value`.
  T& operator*() & AUGUR_LIFETIME_BOUND { return value(); }
  const T& operator*() const& AUGUR_LIFETIME_BOUND { return value(); }
  AUGUR_ALWAYS_INLINE T operator*() && { return std::move(*this).value(); }

  /// A member of `value`.
  T* operator->() AUGUR_LIFETIME_BOUND { return &value(); }
  const T* operator->() const AUGUR_LIFETIME_BOUND { return &value(); }

  /// The value, even if it holds fallbacks or repairs. Throws `parse_error` if an error ended the parse.
  [[nodiscard]] T& recovered_value() & { return is_recovered() ? *value_ : value(); }
  [[nodiscard]] const T& recovered_value() const& AUGUR_LIFETIME_BOUND {
    return is_recovered() ? *value_ : value();
  }
  void recovered_value() && = delete;  // its views may point into repaired text, which the result owns

 private:
  friend struct detail::result_access;
  result() = default;

  std::optional<T> value_;
  // The value's views end with this result. No type can say so, as every parse must give a `result<T>`.
  bool is_only_keeper_ = false;
};

/// The result of a parse that yields no value.
template <>
class [[nodiscard]] result<void> : public detail::result_status {
 public:
  /// Throws `parse_error` after any error.
  void value() const { require_success(); }

  /// The same as `value`.
  void operator*() const { require_success(); }

 private:
  friend struct detail::result_access;
  result() = default;
};

namespace detail {

struct result_access {
  /// `parse(out, status)` puts any value in the `std::optional<T>` at `out`, and fills in the outcome.
  template <class T, class Parse>
  AUGUR_ALWAYS_INLINE static result<T> fill(Parse parse) {
    result<T> made;
    if constexpr (std::is_void_v<T>) {
      parse(nullptr, made.outcome_);
    } else {
      parse(&made.value_, made.outcome_);
    }
    return made;
  }

  /// The same where `parse(out)` gives the outcome.
  template <class T, class Parse>
  static result<T> make(Parse parse) {
    return fill<T>([&](auto out, outcome& status) { status = parse(out); });
  }

  /// `parse()`, marked if its views end with it. The mark is set last, where the optimiser can follow it.
  template <class T, class Parse>
  AUGUR_ALWAYS_INLINE static result<T> marked(bool is_only_keeper, Parse parse) {
    result<T> made = parse();
    if constexpr (!std::is_void_v<T>) made.is_only_keeper_ = is_only_keeper;
    return made;
  }
};

}  // namespace detail
}  // namespace augur
