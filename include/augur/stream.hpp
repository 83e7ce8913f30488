#pragma once

// A lazy range of items, parsed one after another from input of any length.

#include <augur/detail/item_reader.hpp>
#include <augur/detail/lazy_cursor.hpp>

#include <istream>

namespace augur {
namespace detail {

template <class View>
class range_bytes final : public byte_source {
 public:
  explicit range_bytes(View view) : view_(std::move(view)) {}

  /// A range that can be read only once may wait for each byte, so it is never advanced before one is wanted.
  std::optional<std::size_t> read(char* into, std::size_t most) override {
    std::size_t count = 0;
    for (; !has_ended_ && count < (::ranges::forward_range<View> ? most : 1); ++count) {
      if (at_) {
        ++*at_;
      } else {
        at_.emplace(::ranges::begin(view_));
      }
      has_ended_ = *at_ == ::ranges::end(view_);
      if (has_ended_) break;
      into[count] = static_cast<char>(**at_);
    }
    return count;
  }

 private:
  View view_;
  std::optional<::ranges::iterator_t<View>> at_;
  bool has_ended_ = false;
};

template <class Input>
concept streamable = std::derived_from<std::remove_reference_t<Input>, std::istream>
                     || (::ranges::viewable_range<Input> && ::ranges::input_range<Input>
                         && byte_like<::ranges::range_value_t<Input>>);

template <streamable Input>
std::unique_ptr<byte_source> bytes_from(Input&& from) {
  if constexpr (std::derived_from<std::remove_reference_t<Input>, std::istream>) {
    static_assert(std::is_lvalue_reference_v<Input>,
                  "augur: the stream must outlive the range of items; name it first");
    return bytes_from_stream(from);
  } else {
    return std::make_unique<range_bytes<::ranges::views::all_t<Input>>>(
        ::ranges::views::all(std::forward<Input>(from)));
  }
}

}  // namespace detail

/// An input range of `result<T>`. An item, and any views in it, last until the next is read.
template <class T>
class item_stream : public ::ranges::view_facade<item_stream<T>, ::ranges::unknown> {
 public:
  /// A placeholder, to be assigned to before it is read.
  item_stream() = default;

  /// For `parse_stream`.
  explicit item_stream(std::shared_ptr<detail::item_reader> reader)
      : shared_(std::make_shared<shared>(shared{std::move(reader)})) {}

  /// The offset at which the next item starts.
  [[nodiscard]] std::size_t position() const { return detail::position_of(*shared_->reader); }

 private:
  friend ::ranges::range_access;

  struct shared {
    std::shared_ptr<detail::item_reader> reader;
    std::optional<result<T>> item{};
    bool is_due = true;

    std::optional<result<T>>& current() {
      if (!std::exchange(is_due, false)) return item;
      item.reset();
      if (detail::has_item(*reader))
        item.emplace(
            detail::result_access::make<T>([this](void* out) { return detail::read_item(*reader, out); }));
      return item;
    }
  };

  using cursor = detail::lazy_cursor<shared>;

  [[nodiscard]] cursor begin_cursor() const { return {shared_.get()}; }

  std::shared_ptr<shared> shared_;
};

/// A stream whose bytes are pushed, as they come from a socket. It has no thread, and never waits. An item's
/// views last until the next call of `next`.
template <class T>
class item_feed {
 public:
  /// Each item is a prefix that matches `item`.
  explicit item_feed(const parser<T>& item, stream_options how = {})
      : item_feed(detail::parser_access::engine_of(item), nullptr, std::move(how)) {}

  /// All items share `state`, which must outlive the feed.
  template <class State>
  item_feed(const parser<T, State>& item, State& state, stream_options how = {})
      : item_feed(detail::parser_access::engine_of(item), std::addressof(state), std::move(how)) {}

  /// Copies the bytes. False if the feed takes no more, since it was closed or an error has ended it.
  bool push(const detail::input& bytes) {
    return parts_ != nullptr && detail::push_bytes(*parts_->items, bytes.text);
  }

  /// Says that no more bytes will come, which may decide the last item.
  void close() {
    if (parts_ != nullptr) detail::close_items(*parts_->items);
  }

  /// Parses what has been pushed, up to the end of one item. It is empty until an item is decided.
  [[nodiscard]] std::optional<result<T>> next() {
    std::optional<detail::outcome> ended =
        parts_ != nullptr ? detail::next_item(*parts_->items) : std::nullopt;
    if (!ended) return std::nullopt;
    return detail::result_access::make<T>([&]([[maybe_unused]] auto out) {
      if constexpr (!std::is_void_v<T>) {
        if (parts_->value) out->emplace(std::move(*parts_->value));
        parts_->value.reset();
      }
      return std::move(*ended);
    });
  }

 private:
  /// A parse that is waiting points into these.
  struct parts {
    std::optional<std::conditional_t<std::is_void_v<T>, char, T>> value;
    std::shared_ptr<detail::pushed_items> items;
  };

  item_feed(const std::shared_ptr<detail::engine>& assembled, void* state, stream_options how)
      : parts_(std::make_unique<parts>()) {
    parts_->items = detail::make_pushed_items(assembled, state, std::move(how),
                                              std::is_void_v<T> ? nullptr : &parts_->value);
  }

  std::unique_ptr<parts> parts_;
};

/// Parses `from`, a `std::istream` or a range of bytes, as a series of prefixes that each match `item`.
template <class T, detail::streamable Input>
item_stream<T> parse_stream(const parser<T>& item, Input&& from, stream_options how = {}) {
  return item_stream<T>{detail::make_item_reader(detail::parser_access::engine_of(item),
                                                 detail::bytes_from(std::forward<Input>(from)), nullptr,
                                                 std::move(how))};
}

/// All items share `state`, which must outlive the range.
template <class T, class State, detail::streamable Input>
item_stream<T> parse_stream(const parser<T, State>& item, Input&& from, State& state,
                            stream_options how = {}) {
  return item_stream<T>{detail::make_item_reader(detail::parser_access::engine_of(item),
                                                 detail::bytes_from(std::forward<Input>(from)),
                                                 std::addressof(state), std::move(how))};
}

}  // namespace augur
