#pragma once

#include <augur/detail/portability.hpp>

// What goes wrong, in an input or in a grammar.

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace augur {

/// The cause of a `diagnostic`.
enum class error_kind : std::uint8_t {
  syntax,      ///< The input does not match the grammar.
  rejected,    ///< By `try_map`, or a number out of range.
  encoding,    ///< Ill-formed text where a character was needed.
  limit,       ///< One of `options` was passed.
  unreadable,  ///< A `source` or a stream could not be read.
  grammar,     ///< From `try_assemble`: what `grammar_error` would say.
};

namespace detail {
class reporter;
}

/// Owns all that it says, so it outlives the input and the parser.
class AUGUR_API diagnostic {
 public:
  /// The cause.
  error_kind kind = error_kind::syntax;
  /// The place, in bytes from 0.
  std::size_t offset = 0;
  /// The place's line, from 1.
  std::size_t line = 1;
  /// The place's column, in code points from 1.
  std::size_t column = 1;
  /// What could have come there, sorted.
  std::vector<std::string> expected;
  /// Whether more text could mend it, even where it stops inside a keyword, token or comment.
  bool is_incomplete = false;

  /// For a person: `name:line:column: error: ...`, then the source line and a caret.
  [[nodiscard]] std::string message() const;

  /// The same, with a terminal's colour codes.
  [[nodiscard]] std::string coloured_message() const;

 private:
  friend class detail::reporter;

  /// One remark about one place, with the source line that shows it.
  struct remark {
    std::size_t line = 0;  // 0 if it is about the whole source
    std::size_t column = 0;
    std::string text;
    std::string excerpt{};
    std::size_t caret = 0;  // in terminal cells
  };

  [[nodiscard]] std::string render(bool has_colour) const;

  std::string source_name_;
  std::vector<remark> remarks_;  // the error, then notes
};

/// Thrown by `result::value` when the parse failed.
class AUGUR_API parse_error : public std::runtime_error {
 public:
  /// `what()` is the message of `error`.
  explicit parse_error(diagnostic error);

  /// The parse's first error.
  [[nodiscard]] const diagnostic& error() const noexcept { return error_; }

 private:
  diagnostic error_;
};

/// Thrown by `parser`'s constructor. Names the rule and the cure.
class AUGUR_API grammar_error : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

namespace detail {
[[noreturn]] AUGUR_API void raise_parse_error(const diagnostic& error);

}  // namespace detail

}  // namespace augur
