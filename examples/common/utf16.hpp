#pragma once

#include <augur/augur.hpp>

namespace examples {

/// For languages that are read as bytes. Some Windows tools write UTF-16, and saying so helps more than a
/// syntax error. The lookahead is doubled so that no other error lists the byte-order marks as expected.
inline constexpr auto utf16_file =
    (augur::not_followed_by(augur::not_followed_by(augur::lit("\xFF\xFE") | "\xFE\xFF"))
     >> augur::skip_many(augur::any_byte))
        .try_map(
            []() -> augur::checked<bool> { return augur::reject("the file is UTF-16; save it as UTF-8"); })
        .skip();

}  // namespace examples
