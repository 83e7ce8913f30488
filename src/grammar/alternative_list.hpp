#pragma once

// Lists the top-level alternatives of a rule or `any_parser`, looking through the `any_parser`s among them.

#include <augur/detail/definitions.hpp>

#include <deque>

namespace augur::detail {

/// Every pass recurses on an expression's depth, which only `any_parser` can make large.
inline constexpr std::size_t deepest_any_parser = 256;
inline constexpr const char* nested_too_deeply =
    "any_parsers nest more than 256 deep; join them with sequence(range), or use rules";

/// Each use of an `any_parser` is a copy in the tree, so a few that each use another twice make a huge one.
inline constexpr std::size_t most_nodes = 4'000'000;
inline constexpr const char* too_many_copies =
    "its any_parsers, written out, have more than four million parts; make a rule of one that is used often";

/// Those that convert a value point into `converted`. After a fault, which `b` is told, there are none.
std::vector<alternative> flatten(const erased_expression& whole, std::deque<alternative>& converted,
                                 builder& b);

}  // namespace augur::detail
