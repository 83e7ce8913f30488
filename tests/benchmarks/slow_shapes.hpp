#pragma once

#include "limits/shapes.hpp"

namespace benchmarks {

/// Grammars whose cost grows faster than their input, each followed by a rewriting that cures it.
std::vector<limits::shape> slow_shapes_and_cures();

}  // namespace benchmarks
