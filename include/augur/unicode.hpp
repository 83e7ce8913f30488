#pragma once

// Character classes of Unicode 15.0.

#include <augur/chars.hpp>

namespace augur {
namespace detail {

/// `names` is a list of general categories and properties, separated by spaces.
AUGUR_API range_set unicode_members(std::string_view names);

struct named_members {
  const char* names;
  constexpr range_set evaluate(builder& b) const {
    if (!std::is_constant_evaluated()) return unicode_members(names);
    if (b.has_tables) return b.unicode_members(names);
    return {};  // no check of a fragment depends on its sets
  }
};

using unicode_class = character_set<named_members>;

}  // namespace detail

namespace unicode {

/// A character that can start an identifier: XID_Start.
inline constexpr detail::unicode_class xid_start{{}, {"XID_Start"}};
/// A character that can go on an identifier: XID_Continue.
inline constexpr detail::unicode_class xid_continue{{}, {"XID_Continue"}};
/// A character with the property White_Space.
inline constexpr detail::unicode_class space{{}, {"White_Space"}};

/// A character of the general categories Lu, Ll, Lt, Lm, Lo.
inline constexpr detail::unicode_class letter{{}, {"Lu Ll Lt Lm Lo"}};
/// A character of the general categories Mn, Mc, Me.
inline constexpr detail::unicode_class mark{{}, {"Mn Mc Me"}};
/// A character of the general categories Nd, Nl, No.
inline constexpr detail::unicode_class number{{}, {"Nd Nl No"}};
/// A character of the general categories Pc, Pd, Ps, Pe, Pi, Pf, Po.
inline constexpr detail::unicode_class punctuation{{}, {"Pc Pd Ps Pe Pi Pf Po"}};
/// A character of the general categories Sm, Sc, Sk, So.
inline constexpr detail::unicode_class symbol{{}, {"Sm Sc Sk So"}};
/// A character of the general categories Zs, Zl, Zp.
inline constexpr detail::unicode_class separator{{}, {"Zs Zl Zp"}};
/// A character of the general categories Cc, Cf, Co, Cn.
inline constexpr detail::unicode_class other{{}, {"Cc Cf Co Cn"}};

/// A character of the general category Lu.
inline constexpr detail::unicode_class uppercase_letter{{}, {"Lu"}};
/// A character of the general category Ll.
inline constexpr detail::unicode_class lowercase_letter{{}, {"Ll"}};
/// A character of the general category Lt.
inline constexpr detail::unicode_class titlecase_letter{{}, {"Lt"}};
/// A character of the general category Lm.
inline constexpr detail::unicode_class modifier_letter{{}, {"Lm"}};
/// A character of the general category Lo.
inline constexpr detail::unicode_class other_letter{{}, {"Lo"}};
/// A character of the general category Mn.
inline constexpr detail::unicode_class nonspacing_mark{{}, {"Mn"}};
/// A character of the general category Mc.
inline constexpr detail::unicode_class spacing_mark{{}, {"Mc"}};
/// A character of the general category Me.
inline constexpr detail::unicode_class enclosing_mark{{}, {"Me"}};
/// A character of the general category Nd.
inline constexpr detail::unicode_class decimal_number{{}, {"Nd"}};
/// A character of the general category Nl.
inline constexpr detail::unicode_class letter_number{{}, {"Nl"}};
/// A character of the general category No.
inline constexpr detail::unicode_class other_number{{}, {"No"}};
/// A character of the general category Pc.
inline constexpr detail::unicode_class connector_punctuation{{}, {"Pc"}};
/// A character of the general category Pd.
inline constexpr detail::unicode_class dash_punctuation{{}, {"Pd"}};
/// A character of the general category Ps.
inline constexpr detail::unicode_class open_punctuation{{}, {"Ps"}};
/// A character of the general category Pe.
inline constexpr detail::unicode_class close_punctuation{{}, {"Pe"}};
/// A character of the general category Pi.
inline constexpr detail::unicode_class initial_punctuation{{}, {"Pi"}};
/// A character of the general category Pf.
inline constexpr detail::unicode_class final_punctuation{{}, {"Pf"}};
/// A character of the general category Po.
inline constexpr detail::unicode_class other_punctuation{{}, {"Po"}};
/// A character of the general category Sm.
inline constexpr detail::unicode_class math_symbol{{}, {"Sm"}};
/// A character of the general category Sc.
inline constexpr detail::unicode_class currency_symbol{{}, {"Sc"}};
/// A character of the general category Sk.
inline constexpr detail::unicode_class modifier_symbol{{}, {"Sk"}};
/// A character of the general category So.
inline constexpr detail::unicode_class other_symbol{{}, {"So"}};
/// A character of the general category Zs.
inline constexpr detail::unicode_class space_separator{{}, {"Zs"}};
/// A character of the general category Zl.
inline constexpr detail::unicode_class line_separator{{}, {"Zl"}};
/// A character of the general category Zp.
inline constexpr detail::unicode_class paragraph_separator{{}, {"Zp"}};
/// A character of the general category Cc.
inline constexpr detail::unicode_class control{{}, {"Cc"}};
/// A character of the general category Cf.
inline constexpr detail::unicode_class format{{}, {"Cf"}};
/// A character of the general category Co.
inline constexpr detail::unicode_class private_use{{}, {"Co"}};
/// A character of the general category Cn.
inline constexpr detail::unicode_class unassigned{{}, {"Cn"}};

}  // namespace unicode
}  // namespace augur
