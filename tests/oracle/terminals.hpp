#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "functions.hpp"
#include "syntax.hpp"

namespace oracle {

bool begins_in(const char_set& set, std::string_view text);

/// In the order that settles a tie between openers.
std::vector<comment_kind> comment_kinds(const lexicon_spec& lexicon);

/// How much of `rest` a leaf matches. A lexeme's layout is not included.
std::optional<std::size_t> match_terminal(const node& leaf, std::string_view rest,
                                          const lexicon_spec& lexicon, const parse_state& state);

}  // namespace oracle
