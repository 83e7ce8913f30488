#pragma once

#include <augur/source.hpp>

namespace java {

/// The step before parsing (JLS 3.3): each `\uXXXX` becomes its character, wherever it stands. Lines keep
/// their numbers.
augur::result<std::string> translate_unicode_escapes(const augur::source& file);

}  // namespace java
