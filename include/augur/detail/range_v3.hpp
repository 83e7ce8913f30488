#pragma once

// The parts of range-v3 that the opt-in headers use. On its own it compiles neither under the macros of
// <windows.h> and X11, nor after `using namespace std`, which makes `ranges` and its concepts ambiguous.
// Declaring those names in its own namespaces lets lookup stop there.

#pragma push_macro("min")
#pragma push_macro("max")
#pragma push_macro("True")
#undef True
#undef min
#undef max

// NOLINTBEGIN(misc-unused-alias-decls, misc-unused-using-decls): range-v3's headers use them
namespace ranges {
namespace ranges = ::ranges;
}  // namespace ranges

namespace concepts {
namespace ranges = ::ranges;
}  // namespace concepts

#include <concepts/concepts.hpp>

// This one needs the one above.
#include <concepts/compare.hpp>

namespace ranges {
using ::concepts::assignable_from, ::concepts::common_reference_with, ::concepts::common_with,
    ::concepts::constructible_from, ::concepts::convertible_to, ::concepts::copy_constructible,
    ::concepts::copyable, ::concepts::derived_from, ::concepts::destructible, ::concepts::equality_comparable,
    ::concepts::equality_comparable_with, ::concepts::integral, ::concepts::movable,
    ::concepts::move_constructible, ::concepts::regular, ::concepts::same_as, ::concepts::semiregular,
    ::concepts::signed_integral, ::concepts::swappable, ::concepts::swappable_with,
    ::concepts::three_way_comparable, ::concepts::three_way_comparable_with, ::concepts::totally_ordered,
    ::concepts::totally_ordered_with, ::concepts::unsigned_integral;
}  // namespace ranges
// NOLINTEND(misc-unused-alias-decls, misc-unused-using-decls)

#include <range/v3/range/access.hpp>
#include <range/v3/view/all.hpp>
#include <range/v3/view/facade.hpp>
#include <range/v3/view/iota.hpp>
#include <range/v3/view/transform.hpp>

#pragma pop_macro("True")
#pragma pop_macro("max")
#pragma pop_macro("min")
