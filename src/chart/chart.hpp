#pragma once

#include <augur/detail/chart/chart.hpp>

#include <deque>

namespace augur::detail {

using chart = basic_chart<std::deque>;

}  // namespace augur::detail
