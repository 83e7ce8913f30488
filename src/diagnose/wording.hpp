#pragma once

// The sentence that names an error's cause.

#include "diagnose/expectations.hpp"

namespace augur::detail {

std::string syntax_cause(const program& grammar, const char* at, const char* end, const expectations& wanted);

std::string limit_cause(const session& s);

}  // namespace augur::detail
