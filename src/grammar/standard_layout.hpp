#pragma once

#include <augur/detail/definitions.hpp>

namespace augur::detail {

/// White space and the comments of `options`, as an expression like any layout that the user writes.
erased_layout make_standard_layout(const lexicon_options& options);

}  // namespace augur::detail
