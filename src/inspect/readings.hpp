#pragma once

// The trees of an ambiguity, as text.

#include "inspect/notation.hpp"

#include <augur/detail/tree_data.hpp>

#include <span>

namespace augur::detail {

/// `nodes` are one tree of `text`, each before its children. Text far from `stretch` is left out.
std::string tree_around(const notation& written, std::span<const stored_node> nodes, std::string_view text,
                        std::string_view stretch);

}  // namespace augur::detail
