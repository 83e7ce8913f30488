#pragma once

#include <string>

namespace oracle {

/// In place of `"text" + std::string{}`, on which g++ 12 gives a false -Wrestrict.
std::string concat(const auto&... parts) {
  std::string text;
  (text.append(parts), ...);
  return text;
}

}  // namespace oracle
