#pragma once

// The untyped half of a stream of items.

#include <augur/parser.hpp>

#include <iosfwd>

namespace augur {

/// How `parse_stream` or an `item_feed` divides its input.
struct stream_options {
  /// What messages call the stream.
  std::string name{};
  /// Bytes that are passed over between items.
  std::string skip{};
  /// After an error, go on behind the next such text; if empty, stop.
  std::string resume_after{};
  /// The limit for one item and the lookahead that ends it.
  std::size_t max_item_bytes = std::size_t{16} << 20U;
  /// Whether a byte-order mark is dropped, and UTF-16 or UTF-32 after one converted to UTF-8.
  bool is_text = true;
};

namespace detail {

class byte_source {
 public:
  byte_source() = default;
  byte_source(const byte_source&) = delete;
  byte_source& operator=(const byte_source&) = delete;
  virtual ~byte_source() = default;

  /// Waits for one byte at most. Gives 0 at the end, and nothing after an input error.
  virtual std::optional<std::size_t> read(char* into, std::size_t most) = 0;

  /// If not, an error does not wait for the rest of its line.
  [[nodiscard]] virtual bool may_read_ahead() const { return true; }
};

AUGUR_API std::unique_ptr<byte_source> bytes_from_stream(std::istream& stream);

class item_reader;

AUGUR_API std::shared_ptr<item_reader> make_item_reader(std::shared_ptr<engine> assembled,
                                                        std::unique_ptr<byte_source> bytes, void* state,
                                                        stream_options how);
AUGUR_API bool has_item(item_reader& reader);
AUGUR_API outcome read_item(item_reader& reader, void* out);
AUGUR_API std::size_t position_of(const item_reader& reader);

/// Ends the parse of the item that is waiting for text, with no more of the user's functions than it must.
void abandon_item(item_reader& reader);

class pushed_items;

/// Each value goes to `out`, which is null or an empty `std::optional`.
AUGUR_API std::shared_ptr<pushed_items> make_pushed_items(const std::shared_ptr<engine>& assembled,
                                                          void* state, stream_options how, void* out);
AUGUR_API bool push_bytes(pushed_items& items, std::string_view bytes);
AUGUR_API void close_items(pushed_items& items);
AUGUR_API std::optional<outcome> next_item(pushed_items& items);

}  // namespace detail
}  // namespace augur
