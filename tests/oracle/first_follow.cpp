#include "first_follow.hpp"

#include <algorithm>
#include <vector>

namespace oracle {
namespace {

void widen_sequence(const term& t, textbook_sets& own, std::vector<textbook_sets>& all) {
  textbook_sets rest{.is_nullable = true};
  std::for_each(t.parts.rbegin(), t.parts.rend(), [&](term_id id) {
    textbook_sets& part = all[id];
    part.follow |= rest.first | (rest.is_nullable ? own.follow : sample{});
    rest = {part.is_nullable && rest.is_nullable, part.first | (part.is_nullable ? rest.first : sample{})};
  });
  own.is_nullable = rest.is_nullable;
  own.first = rest.first;
}

void include(textbook_sets& whole, textbook_sets& part) {
  whole.is_nullable = whole.is_nullable || part.is_nullable;
  whole.first |= part.first;
  part.follow |= whole.follow;
}

void widen(const term& t, textbook_sets& own, std::vector<textbook_sets>& all) {
  if (t.kind == primitive::sequence) {
    widen_sequence(t, own, all);
  } else if (t.kind == primitive::choice) {
    for (const term_id part : t.parts) {
      include(own, all[part]);
    }
  } else if (t.kind == primitive::token && t.source.kind != op::layout) {
    include(own, all[t.parts[0]]);
    // What `except` excludes sees only the token's text.
    if (t.source.kind == op::except) {
      all[t.parts[1]].follow.set(end_probe);
    }
  } else {
    own.is_nullable =
        t.kind != primitive::terminal || t.source.kind == op::when || t.source.kind == op::layout;
  }
}

}  // namespace

std::map<std::string, textbook_sets> sets_of_rules(const core_grammar& grammar) {
  std::vector<textbook_sets> all;
  all.reserve(grammar.terms.size());
  for (const term& t : grammar.terms) {
    all.push_back(
        {.first = t.kind == primitive::terminal ? first_of_leaf(t.source, grammar.lexicon) : sample{}});
  }
  all[grammar.start].follow.set(end_probe);
  for (std::vector<textbook_sets> before; before != all;) {
    before = all;
    for (term_id id = 0; id < all.size(); ++id) {
      widen(grammar.terms[id], all[id], all);
    }
  }
  std::map<std::string, textbook_sets> rules;
  for (const auto& [name, id] : grammar.rules) {
    rules[name] = {all[id].is_nullable, all[id].first};
  }
  // A rule as written ends wherever a node is made for it, which may be before a left-recursive tail.
  for (term_id id = 0; id < all.size(); ++id) {
    if (const node& source = grammar.terms[id].source; source.kind == op::call) {
      rules.at(source.text).follow |= all[id].follow;
    }
  }
  return rules;
}

}  // namespace oracle
