// As misuse.cpp, for grammars that the compiler assembles.

#include <augur/static.hpp>

using namespace augur;

namespace misuse {

constexpr static_rule<"list", int> list;
constexpr static_rule<"item", int> item;

#ifdef RULE_OF_OTHER_TYPE
constexpr static_rule<"item", long> same_item;
#else
constexpr static_rule<"item", int> same_item;
#endif

constexpr auto blanks = skip_many(one_of(" \n"));

constexpr static_grammar lists{list,
#ifndef UNDEFINED_RULE
#if defined(ENDLESS_RULE)
                               item = '-' >> item,
#elif defined(UNFIT_DEFINITION)
                               item = natural<int> | list | many1(letter),
#else
                               item = natural<int> | list,
#endif
#endif
#ifdef DEFINED_TWICE
                               item = natural<int>,
#endif
                               list = '[' >> sep_by(blanks >> same_item, ',').fold(0, std::plus{}) >> ']'};

constexpr static_parser<lists> sums;

#if defined(SYNTAX_ERROR)
const int total = sums.parse_constant("[1,\n [2, x]]");
#elif defined(NUMBER_TOO_LARGE)
const int total = sums.parse_constant("[1, 99999999999]");
#else
const int total = sums.parse_constant("[1,\n [2, 3]]");
#endif

int sum_of(std::string_view text) { return total + sums.parse(text).value(); }

}  // namespace misuse
