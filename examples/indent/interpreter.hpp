#pragma once

#include "indent/operations.hpp"

#include <iosfwd>

namespace indent {

/// Runs `program`, whose `print` writes to `out`. Throws `run_error`.
void run(const block& program, std::ostream& out);

}  // namespace indent
