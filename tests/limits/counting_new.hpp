#pragma once

#include <cstddef>

namespace limits {

/// All that operator new has handed out in this program.
std::size_t bytes_allocated();

}  // namespace limits
