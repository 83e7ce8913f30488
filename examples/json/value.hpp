#pragma once

#include <augur/transform.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace json {

struct value;
struct member;

using array = std::vector<value>;
using object = std::vector<member>;  // in the text's order, repeated names included

/// The parser builds values deeper than a thread's stack could recurse over, so destroying and printing one
/// use little stack, and there is no copying.
struct value {
  using variant =
      std::variant<std::nullptr_t, bool, std::int64_t, std::uint64_t, double, std::string, array, object>;

  explicit value(variant&& given) noexcept;
  value(value&&) noexcept;
  value& operator=(value&&) noexcept;
  ~value();

  [[nodiscard]] bool has_children() const;

  variant content;

 private:
  void destroy_children() noexcept;
};

struct member {
  std::string name;
  value content;
};

inline value::value(variant&& given) noexcept : content(std::move(given)) {}
inline value::value(value&&) noexcept = default;
inline value& value::operator=(value&&) noexcept = default;

inline value::~value() {
  if (has_children()) destroy_children();
}

inline bool value::has_children() const {
  if (const auto* const items = std::get_if<array>(&content)) return !items->empty();
  const auto* const members = std::get_if<object>(&content);
  return members != nullptr && !members->empty();
}

/// An integer if `text` is one that fits 64 bits, else the nearest double.
augur::checked<value> to_number(std::string_view text);

/// Appends `item` with no white space.
void print(const value& item, std::string& out);

}  // namespace json
