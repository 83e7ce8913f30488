// The library's combinator for each kind of node.
#pragma once

#include <algorithm>
#include <augur/augur.hpp>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "flatten.hpp"
#include "translate.hpp"

namespace oracle {

/// `one_of` and `none_of` differ in type, so both are spelt as a union with one empty side.
inline auto make_set(const char_set& set) {
  const std::string members = flatten{}(set.members);
  const auto universe = set.negated ? augur::char_range(U'\0', U'\U0010FFFF')
                                    : augur::char_range(set.members[0], set.members[0]);
  return augur::one_of(set.negated ? std::string{} : members) | (universe - augur::one_of(members));
}

/// The members come as they are, unsorted and with repeats. A negated set is the gaps between them.
inline std::vector<std::pair<char32_t, char32_t>> ranges_of(char_set set) {
  std::vector<std::pair<char32_t, char32_t>> listed;
  if (!set.negated) {
    for (const char32_t c : set.members) {
      listed.emplace_back(c, c);
    }
    return listed;
  }
  std::ranges::sort(set.members);
  char32_t first = 0;
  for (const char32_t c : set.members) {
    if (first < c) {
      listed.emplace_back(first, c - 1);
    }
    first = c + 1;
  }
  listed.emplace_back(first, U'\U0010FFFF');
  return listed;
}

struct logged_map {
  std::size_t id;
  call_log* log;

  std::string operator()(const auto&... values) const { return run_map(id, flatten{}(values...), *log); }
};

struct logged_act {
  std::size_t id;
  call_log* log;

  std::string operator()(parse_state& state, const auto&... values) const {
    return run_act(id, state, flatten{}(values...), *log);
  }
};

/// Turns the value of a chain's operator into the function that joins its operands.
inline auto joining(const string_rule& infix, logged_map join) {
  return infix.map([join](const std::string& middle) {
    return [join, middle](const std::string& left, const std::string& right) {
      return join(left, middle, right);
    };
  });
}

/// The two signatures give different types, so both end in a rule.
string_rule make_where(const auto& token, const node& n, translation& t) {
  string_rule rule = t.new_helper();
  if (reads_state(n.id)) {
    rule = token.where(
        [id = n.id](const parse_state& state, std::string_view text) { return passes(id, state, text); });
  } else {
    rule = token.where([id = n.id](std::string_view text) { return passes(id, {}, text); });
  }
  return rule;
}

template <op Kind>
auto make(const node& n, translation& t) {
  using namespace augur;
  const std::size_t id = n.id;
  // clang-format off
  if constexpr (Kind == op::hole) { return t.rule_for(n); }
  else if constexpr (Kind == op::eps) { return eps; }
  else if constexpr (Kind == op::eof) { return eof; }
  else if constexpr (Kind == op::lit) { return lit(n.text); }
  else if constexpr (Kind == op::nocase) { return nocase(n.text); }
  else if constexpr (Kind == op::set) { return make_set(n.set); }
  else if constexpr (Kind == op::listed_set) { return augur::char_set(ranges_of(n.set)); }
  else if constexpr (Kind == op::layout) { return t.lexicon().layout(); }
  else if constexpr (Kind == op::lex_lit) { return t.lexicon()(n.text); }
  else if constexpr (Kind == op::identifier) { return t.lexicon().identifier(); }
  // clang-format on
  else if constexpr (Kind == op::identifier_where) {
    return make_where(t.lexicon().identifier(), n, t);
  } else if constexpr (Kind == op::byte_range) {
    return byte_range(static_cast<std::uint8_t>(n.min), static_cast<std::uint8_t>(n.max));
  } else if constexpr (Kind == op::scanner) {
    return scanner(make_set(n.set), [id](std::string_view rest) { return scan(id, rest); });
  } else if constexpr (Kind == op::state_scanner) {
    return scanner(make_set(n.set), [id](const parse_state& state, std::string_view rest) {
      return scan(id + state.number, rest);
    });
  } else {
    static_assert(Kind == op::when);
    return when([id](const parse_state& state) { return passes(id, state, ""); });
  }
}

template <op Kind, class P>
auto make(const node& n, translation& t, const P& p) {
  using namespace augur;
  using collection = std::conditional_t<std::is_same_v<P, string_rule>, std::deque<std::string>, std::string>;
  const logged_map function{n.id, t.log()};
  // clang-format off
  if constexpr (Kind == op::maybe) { return maybe(p); }
  else if constexpr (Kind == op::many) { return many(p); }
  else if constexpr (Kind == op::many1) { return many1(p); }
  else if constexpr (Kind == op::count) { return count(n.min, n.max, p); }
  else if constexpr (Kind == op::at_least) { return at_least(n.min, p); }
  else if constexpr (Kind == op::collect) { return many(p).template collect<collection>(); }
  else if constexpr (Kind == op::fold) { return many(p).fold(std::string{}, function); }
  else if constexpr (Kind == op::map) { return p.map(function); }
  else if constexpr (Kind == op::act) { return p.act(logged_act{n.id, t.log()}); }
  else if constexpr (Kind == op::text) { return p.text(); }
  else if constexpr (Kind == op::located) { return p.located(); }
  else if constexpr (Kind == op::skip) { return p.skip(); }
  else if constexpr (Kind == op::label) { return p.label(label_name(n.id)); }
  else if constexpr (Kind == op::token) { return token(p); }
  else if constexpr (Kind == op::where) { return make_where(token(p), n, t); }
  else if constexpr (Kind == op::followed_by) { return followed_by(p); }
  else if constexpr (Kind == op::not_followed_by) { return not_followed_by(p); }
  else if constexpr (Kind == op::lexeme) { return t.lexicon()(p); }
  else { static_assert(Kind == op::right); return right(p); }
  // clang-format on
}

template <op Kind>
auto make(const node& n, translation& t, const auto& p, const auto& q, const auto&... more) {
  using namespace augur;
  const logged_map function{n.id, t.log()};
  // clang-format off
  if constexpr (Kind == op::sequence) { return ((p >> q) >> ... >> more); }
  else if constexpr (Kind == op::listed_sequence) { return augur::sequence(std::vector{p, q, more...}); }
  else if constexpr (Kind == op::either) { return p | q; }
  else if constexpr (Kind == op::choice) { return choice(std::vector{p, q, more...}); }
  else if constexpr (Kind == op::sep_by) { return sep_by(p, q); }
  else if constexpr (Kind == op::sep_by1) { return sep_by1(p, q); }
  else if constexpr (Kind == op::sep_end_by) { return sep_end_by(p, q); }
  else if constexpr (Kind == op::sep_end_by1) { return sep_end_by1(p, q); }
  else if constexpr (Kind == op::many_till) { return many_till(p, q); }
  else if constexpr (Kind == op::chainl1) { return chainl1(p, joining(q, function)); }
  else if constexpr (Kind == op::chainr1) { return chainr1(p, joining(q, function)); }
  else if constexpr (Kind == op::except) { return token(p).except(q); }
  else { static_assert(Kind == op::same_level); return same_level(p, q); }
  // clang-format on
}

}  // namespace oracle
