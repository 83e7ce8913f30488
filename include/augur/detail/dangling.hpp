#pragma once

// The compiler's warnings of views that outlive their text. They are never errors, since a program that is
// done with the views by the end of the statement is correct.

#include <augur/detail/portability.hpp>

namespace augur::detail {

AUGUR_WARN_IF_CALLED("augur: the value holds views of a temporary text; keep the text in a variable")
AUGUR_API void views_of_temporary_text() noexcept;

AUGUR_WARN_IF_CALLED("augur: the value holds views that end with its result; keep the result in a variable")
AUGUR_API void views_of_temporary_result() noexcept;

AUGUR_BEGIN_ADVICE
AUGUR_ALWAYS_INLINE inline void warn_of_temporary_text() { views_of_temporary_text(); }
AUGUR_ALWAYS_INLINE inline void warn_of_temporary_result() { views_of_temporary_result(); }
AUGUR_END_ADVICE

}  // namespace augur::detail
