#pragma once

#include <augur/result.hpp>

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace augur {

/// How the bytes of a `source` are stored.
enum class encoding : std::uint8_t {
  unicode,       ///< UTF-8; or UTF-16 or UTF-32 with a byte-order mark. The mark is dropped.
  latin1,        ///< ISO 8859-1, unless there is a byte-order mark.
  windows_1252,  ///< Windows' Western code page, unless there is a byte-order mark.
  bytes,         ///< Untouched and unchecked.
};

/// A place in a text, as editors count. All count from 1, and lines end at LF, CRLF or CR.
struct source_position {
  std::size_t line = 1;          ///< The line.
  std::size_t column = 1;        ///< In code points.
  std::size_t utf16_column = 1;  ///< In UTF-16 code units, as the Language Server Protocol counts.

  /// Whether all three are equal.
  friend bool operator==(const source_position&, const source_position&) = default;
};

/// A named text, converted to UTF-8. Copies share it, and a result keeps the source of its views alive.
class AUGUR_API source {
 public:
  /// Reads a file, whose path becomes the name. A file that cannot be read is an `unreadable` error.
  static result<source> from_file(const std::string& path, encoding stored = encoding::unicode);

  /// The same for a `std::filesystem::path`. A template, so that no program pays for <filesystem>.
  template <class Path>
    requires requires(const Path& path) { path.u8string(); }
  static result<source> from_file(const Path& path, encoding stored = encoding::unicode) {
    const auto name = path.u8string();
    return from_file(std::string(name.begin(), name.end()), stored);
  }

  /// Reads to the end. An input error is an `unreadable` error, whatever the stream's `exceptions()` are.
  static result<source> from_stream(std::istream& stream, std::string name,
                                    encoding stored = encoding::unicode);

  /// Takes bytes from memory. Ill-formed text is an `encoding` error.
  static result<source> from_string(std::string bytes, std::string name, encoding stored = encoding::unicode);

  /// What messages call this text.
  [[nodiscard]] const std::string& name() const AUGUR_LIFETIME_BOUND { return content_->name; }

  /// The converted text, which lasts as long as any copy of the source.
  [[nodiscard]] std::string_view text() const AUGUR_LIFETIME_BOUND { return content_->text; }

  /// Where a byte offset is, in logarithmic time after the first call. One beyond the text is its end.
  [[nodiscard]] source_position position(std::size_t offset) const;

  /// A `rejected` error at a byte offset, for a fault that is found after the parse.
  [[nodiscard]] diagnostic error_at(std::size_t offset, std::string cause) const;

 private:
  friend struct detail::input;

  struct content {
    std::string name;
    std::string text;
  };

  struct indexed_content;  // what each `content` really is

  explicit source(std::shared_ptr<const content> made) : content_(std::move(made)) {}

  std::shared_ptr<const content> content_;
};

}  // namespace augur
