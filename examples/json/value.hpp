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

struct value {
  std::variant<std::nullptr_t, bool, std::int64_t, std::uint64_t, double, std::string, array, object> content;
};

struct member {
  std::string name;
  value content;
};

/// An integer if `text` is one that fits 64 bits, else the nearest double.
augur::checked<value> to_number(std::string_view text);

/// Appends `item` with no white space.
void print(const value& item, std::string& out);

}  // namespace json
