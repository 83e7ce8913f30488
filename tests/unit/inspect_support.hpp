#pragma once

#include "support.hpp"

#include <augur/inspect.hpp>

#include <sstream>

inspector look_at(const auto& start) { return inspector{parser<>{start}}; }

std::string printed(const auto& finding) {
  std::ostringstream out;
  out << finding;
  return out.str();
}

std::vector<grammar_warning> warnings_of(const auto& start, warning_kind kind) {
  std::vector<grammar_warning> all = look_at(start).warnings();
  std::erase_if(all, [&](const grammar_warning& each) { return each.kind != kind; });
  return all;
}

inline bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t found = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++found;
  return found;
}
