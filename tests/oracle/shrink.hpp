#pragma once

#include <functional>
#include <string>
#include <vector>

#include "syntax.hpp"

namespace oracle {

/// The inputs share a cache, so a failure may need several.
struct trial {
  grammar_spec grammar;
  std::vector<std::string> inputs;
};

/// Makes small cuts for as long as one of them leaves a trial that `fails`.
trial shrink(trial failing, const std::function<bool(const trial&)>& fails);

}  // namespace oracle
