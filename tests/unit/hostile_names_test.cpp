// Augur's headers beside the macros and using-directives of other code. This file is compiled on its own.

#include "catch.hpp"

// Those of the standard library are not ours to protect.
#include <algorithm>
#include <array>
#include <complex>
#include <functional>
#include <memory>
#include <optional>
#include <ranges>
#include <variant>
#include <vector>

using namespace std;

// NOLINTBEGIN(cppcoreguidelines-macro-usage, readability-identifier-naming, bugprone-macro-parentheses)
// Qt.
#define slots
#define signals public
#define emit
#define foreach Q_FOREACH
#define forever for (;;)

// <windows.h>.
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#define near
#define far
#define pascal __stdcall
#define cdecl
#define small char
#define hyper __int64
#define interface struct
#define IN
#define OUT
#define OPTIONAL
#define CONST const
#define VOID void
#define ERROR 0
#define DELETE 0x00010000L

// X11.
#define None 0L
#define Bool int
#define Status int
#define True 1
#define False 0
#define Success 0
#define Always 2
#define Above 0
#define Below 1
#define Complex 0
#define Opposite 4
#define Unsorted 0

// POSIX and Apple's systems.
#define major(device) ((device) >> 8)
#define minor(device) ((device) & 0xFF)
// NOLINTEND(cppcoreguidelines-macro-usage, readability-identifier-naming, bugprone-macro-parentheses)

#include <augur/augur.hpp>
#include <augur/complete.hpp>
#include <augur/forest.hpp>
#include <augur/indentation.hpp>
#include <augur/inspect.hpp>
#include <augur/search.hpp>
#include <augur/static.hpp>
#include <augur/stream.hpp>
#include <augur/tree.hpp>

using namespace augur;

TEST_CASE("the headers compile under other libraries' macros, and leave them defined") {
  CHECK(max(1, 2) == 2);
  const grammar g;
  rule<int> sum{g, "sum"};
  sum = (sum >> '+' >> sum).map(plus{}) | natural<int>;
  CHECK(*parser{sum}.parse("1+2") == 3);
  CHECK(parse_to_tree(parser{sum}, "1")->to_sexpr() == R"((sum "1"))");
}

TEST_CASE("count means the standard algorithm for iterators, and the loop for bounds") {
  const vector<int> numbers{1, 2, 1};
  CHECK(count(numbers.begin(), numbers.end(), 1) == 2);
  const char* const text = "abca";
  CHECK(count(text, text + 4, 'a') == 2);
  CHECK(parser{count(1, 2, digit)}.parse("12"));
  CHECK(parser{count(size_t{1}, 2, 'a') >> count(1, 1, "b") >> count(2, 'c')}.parse("abcc"));
  CHECK(*parser{augur::real<double>}.parse("0.5") == 0.5);
}
