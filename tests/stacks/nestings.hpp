#pragma once

#include <augur/augur.hpp>

#include <functional>
#include <string>
#include <vector>

namespace stacks {

inline constexpr std::size_t kibibyte = 1024;

#ifdef HAS_DEEP_STACKS
inline constexpr bool has_deep_stacks = true;
#else
inline constexpr bool has_deep_stacks = false;
#endif

/// One way in which a parse recurses.
struct nesting {
  std::string through;

  /// Parses that many levels. False after a `limit` error; any other surprise throws.
  std::function<bool(std::size_t depth)> reaches;
};

/// Each calls `visit` from a function of the grammar, at every level if it can.
std::vector<nesting> nestings(const augur::options& limits, const std::function<void()>& visit = [] {});

/// Uses that much stack, from the top down, so that a guard page cannot be stepped over.
template <std::size_t Bytes>
void use_stack() {
  volatile char locals[Bytes];
  for (std::size_t at = Bytes; at >= kibibyte; at -= kibibyte) locals[at - kibibyte] = 1;
  static_cast<void>(locals[0] + 1);
}

}  // namespace stacks
