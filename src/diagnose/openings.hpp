#pragma once

// A rule's name tells a reader less than the token that it must begin with, if there is hardly a choice.

#include "walk/failure_search.hpp"

#include <map>
#include <set>
#include <string>

namespace augur::detail {

/// For each rule that failed to begin at `at`, and could only with a literal or two, or an identifier: those.
/// A rule that begins with a label, or is nothing but an identifier, is left out, as that name was chosen.
std::map<std::string, std::set<std::string>> few_openings(const program& grammar,
                                                          const failure_search& search,
                                                          std::span<const item> failures, const char* at);

}  // namespace augur::detail
