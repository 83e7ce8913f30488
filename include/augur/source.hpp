#pragma once

#include <augur/result.hpp>

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace augur {

enum class encoding : std::uint8_t {
  unicode,  // UTF-8; or UTF-16 or UTF-32 with a byte-order mark. The mark is dropped.
  latin1,
  windows_1252,
  bytes,  // untouched and unchecked
};

/// A named text, converted to UTF-8. Copies share it, and a result keeps the source of its views alive.
class AUGUR_API source {
 public:
  static result<source> from_file(const std::string& path, encoding stored = encoding::unicode);

  /// The same for a `std::filesystem::path`. A template, so that no program pays for <filesystem>.
  template <class Path>
    requires requires(const Path& path) { path.u8string(); }
  static result<source> from_file(const Path& path, encoding stored = encoding::unicode) {
    const auto name = path.u8string();
    return from_file(std::string(name.begin(), name.end()), stored);
  }

  static result<source> from_stream(std::istream& stream, std::string name,
                                    encoding stored = encoding::unicode);
  static result<source> from_string(std::string bytes, std::string name, encoding stored = encoding::unicode);

  [[nodiscard]] const std::string& name() const { return content_->name; }
  [[nodiscard]] std::string_view text() const { return content_->text; }

  /// A `rejected` error at a byte offset, for a fault that is found after the parse.
  [[nodiscard]] diagnostic error_at(std::size_t offset, std::string cause) const;

 private:
  friend struct detail::input;

  struct content {
    std::string name;
    std::string text;
  };

  explicit source(std::shared_ptr<const content> made) : content_(std::move(made)) {}

  std::shared_ptr<const content> content_;
};

}  // namespace augur
