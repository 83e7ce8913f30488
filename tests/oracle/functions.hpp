// The user's functions of a random grammar. The oracle and the library call the same ones.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "concat.hpp"

namespace oracle {

struct parse_state {
  std::size_t number = 0;
};

using call_log = std::vector<std::string>;

inline std::size_t digest(std::size_t seed, std::string_view text) {
  for (const char byte : text) {
    seed = (seed * 31 + static_cast<unsigned char>(byte)) % 1009;
  }
  return seed;
}

inline std::string run_map(std::size_t id, const std::string& value, call_log& log) {
  return log.emplace_back(concat("f", std::to_string(id), "(", value, ")"));
}

inline std::string run_act(std::size_t id, parse_state& state, const std::string& value, call_log& log) {
  state.number = digest(state.number + id, value);
  return run_map(id, value, log);
}

inline std::string show_span(std::size_t begin, std::size_t end) {
  return concat("<", std::to_string(begin), ",", std::to_string(end), ">");
}

inline std::string rule_name(std::size_t index) { return concat("R", std::to_string(index)); }
inline std::string label_name(std::size_t id) { return concat("label", std::to_string(id)); }

/// The function that a part of a table of operators yields.
inline std::size_t operator_id(std::size_t table, std::size_t part) { return (table * 100) + part; }

/// Predicates with an odd id ignore the state.
inline bool reads_state(std::size_t id) { return id % 2 == 0; }

inline bool passes(std::size_t id, const parse_state& state, std::string_view text) {
  return digest(id + (reads_state(id) ? state.number : 0), text) % 3 != 0;
}

/// A run of one byte, all up to a `c`, or a fixed length.
inline std::optional<std::size_t> scan(std::size_t id, std::string_view rest) {
  std::size_t length = 1 + (id / 4 % 3);
  if (id % 4 == 0) {
    length = std::min(rest.find_first_not_of(rest.front()), rest.size());
  } else if (id % 4 == 1) {
    length = rest.find('c', 1);
  }
  return length <= rest.size() ? std::optional{length} : std::nullopt;
}

}  // namespace oracle
