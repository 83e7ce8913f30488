#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "syntax.hpp"

namespace derivations {

/// How often each thing happened. A case is one input, parsed whole or as a prefix.
using tally = std::map<std::string_view, std::size_t>;

/// Describes the first way in which a parse differs from the judge's ruling, under any setting.
std::optional<std::string> compare_parses(const trial& t, tally& counts);

/// The same for repair, recovery, streams, and the inspector's ambiguities and sentences.
std::optional<std::string> compare_tools(const trial& t, tally& counts);

/// The same for forests: their counts, trees, values, readings and filters, and the ambiguities read from
/// them.
std::optional<std::string> compare_forests(const trial& t, tally& counts);

/// That the inspector's warnings and page come to an end. They try many sentences, so this is slow.
std::optional<std::string> check_reports(const trial& t, tally& counts);

}  // namespace derivations
