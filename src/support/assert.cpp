#include <augur/detail/assert.hpp>

#include <cstdio>
#include <cstdlib>

namespace augur::detail {

void assertion_failed(const char* condition, const char* file, int line) {
  static_cast<void>(
      std::fprintf(stderr, "%s:%d: augur: an invariant is broken: %s\n", file, line, condition));
  std::abort();
}

}  // namespace augur::detail
