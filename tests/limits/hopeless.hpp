#pragma once

// Grammars in which the number of ways to read a prefix keeps growing with its length.

#include "limits/subject.hpp"

#include <augur/augur.hpp>

namespace limits {

inline subject doubling(const augur::options& bounds) {
  augur::rule<> a{augur::grammar{}, "A"};
  a = 'a' >> a >> a | 'a' >> a | 'a';
  return augur::parser{a, bounds};
}

inline subject optional_closers(const augur::options& bounds) {
  augur::rule<> n{augur::grammar{}, "n"};
  n = "(a" >> augur::many(n) >> augur::maybe(')');
  return augur::parser{n, bounds};
}

inline subject palindromes(const augur::options& bounds) {
  augur::rule<> p{augur::grammar{}, "palindrome"};
  p = 'a' >> p >> 'a' | 'b' >> p >> 'b' | augur::eps;
  return augur::parser{p, bounds};
}

}  // namespace limits
