#include <augur/detail/dangling.hpp>

namespace augur::detail {

// These are called only for the warning that the compiler gives at the call.
void views_of_temporary_text() noexcept {}
void views_of_temporary_result() noexcept {}

}  // namespace augur::detail
