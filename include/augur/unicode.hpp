#pragma once

// Character classes of Unicode 15.0.

#include <augur/chars.hpp>

namespace augur {
namespace detail {

/// `names` is a list of general categories and properties, separated by spaces.
AUGUR_API range_set unicode_members(std::string_view names);

struct named_members {
  const char* names;
  constexpr range_set evaluate(builder& /*b*/) const {
    return std::is_constant_evaluated() ? range_set{} : unicode_members(names);
  }
};

using unicode_class = char_set<named_members>;

}  // namespace detail

namespace unicode {

inline constexpr detail::unicode_class xid_start{{}, {"XID_Start"}};
inline constexpr detail::unicode_class xid_continue{{}, {"XID_Continue"}};
inline constexpr detail::unicode_class space{{}, {"White_Space"}};

inline constexpr detail::unicode_class letter{{}, {"Lu Ll Lt Lm Lo"}};
inline constexpr detail::unicode_class mark{{}, {"Mn Mc Me"}};
inline constexpr detail::unicode_class number{{}, {"Nd Nl No"}};
inline constexpr detail::unicode_class punctuation{{}, {"Pc Pd Ps Pe Pi Pf Po"}};
inline constexpr detail::unicode_class symbol{{}, {"Sm Sc Sk So"}};
inline constexpr detail::unicode_class separator{{}, {"Zs Zl Zp"}};
inline constexpr detail::unicode_class other{{}, {"Cc Cf Co Cn"}};

inline constexpr detail::unicode_class uppercase_letter{{}, {"Lu"}};
inline constexpr detail::unicode_class lowercase_letter{{}, {"Ll"}};
inline constexpr detail::unicode_class titlecase_letter{{}, {"Lt"}};
inline constexpr detail::unicode_class modifier_letter{{}, {"Lm"}};
inline constexpr detail::unicode_class other_letter{{}, {"Lo"}};
inline constexpr detail::unicode_class nonspacing_mark{{}, {"Mn"}};
inline constexpr detail::unicode_class spacing_mark{{}, {"Mc"}};
inline constexpr detail::unicode_class enclosing_mark{{}, {"Me"}};
inline constexpr detail::unicode_class decimal_number{{}, {"Nd"}};
inline constexpr detail::unicode_class letter_number{{}, {"Nl"}};
inline constexpr detail::unicode_class other_number{{}, {"No"}};
inline constexpr detail::unicode_class connector_punctuation{{}, {"Pc"}};
inline constexpr detail::unicode_class dash_punctuation{{}, {"Pd"}};
inline constexpr detail::unicode_class open_punctuation{{}, {"Ps"}};
inline constexpr detail::unicode_class close_punctuation{{}, {"Pe"}};
inline constexpr detail::unicode_class initial_punctuation{{}, {"Pi"}};
inline constexpr detail::unicode_class final_punctuation{{}, {"Pf"}};
inline constexpr detail::unicode_class other_punctuation{{}, {"Po"}};
inline constexpr detail::unicode_class math_symbol{{}, {"Sm"}};
inline constexpr detail::unicode_class currency_symbol{{}, {"Sc"}};
inline constexpr detail::unicode_class modifier_symbol{{}, {"Sk"}};
inline constexpr detail::unicode_class other_symbol{{}, {"So"}};
inline constexpr detail::unicode_class space_separator{{}, {"Zs"}};
inline constexpr detail::unicode_class line_separator{{}, {"Zl"}};
inline constexpr detail::unicode_class paragraph_separator{{}, {"Zp"}};
inline constexpr detail::unicode_class control{{}, {"Cc"}};
inline constexpr detail::unicode_class format{{}, {"Cf"}};
inline constexpr detail::unicode_class private_use{{}, {"Co"}};
inline constexpr detail::unicode_class unassigned{{}, {"Cn"}};

}  // namespace unicode
}  // namespace augur
