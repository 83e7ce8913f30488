#pragma once

// Invariants. They are checked only with the `assertions` option, and not wherever NDEBUG is missing: many
// stand in the hottest code, and Meson's release builds do not define it.

#include <augur/detail/portability.hpp>

namespace augur::detail {

[[noreturn]] AUGUR_API void assertion_failed(const char* condition, const char* file, int line);

}  // namespace augur::detail

#ifdef AUGUR_ASSERTIONS
#define AUGUR_ASSERT(condition) \
  ((condition) ? void() : ::augur::detail::assertion_failed(#condition, __FILE__, __LINE__))
#else
#define AUGUR_ASSERT(condition) static_cast<void>(sizeof(condition))
#endif
