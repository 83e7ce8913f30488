#pragma once

#include <optional>
#include <string_view>

#include "core.hpp"

namespace oracle {

/// Why the library must refuse this grammar, if it must.
std::optional<std::string_view> find_fault(const core_grammar& grammar);

}  // namespace oracle
