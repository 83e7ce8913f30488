#include "read_ebnf.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "concat.hpp"
#include "spelling.hpp"

namespace oracle {
namespace {

class ebnf_reader {
 public:
  explicit ebnf_reader(std::string_view text) : rest_{text} {}

  grammar_spec run() && {
    while (!rest_.empty()) {
      const std::size_t index = index_of(name());
      expect("::=");
      node body = alternatives();
      expect("\n");
      if (grammar_.rules[index]) {
        throw std::runtime_error{concat("a rule is defined twice before: ", rest_)};
      }
      grammar_.rules[index] = as_rule(std::move(body), index);
    }
    return std::move(grammar_);
  }

 private:
  /// Only a `precedence` body may be left-recursive. Its levels do not change the language.
  static node as_rule(node body, std::size_t index) {
    const auto is_tail = [&](const node& items) {
      return items.parts.front().kind == op::call && items.parts.front().id == index;
    };
    if (std::ranges::any_of(body.parts, is_tail)) {
      body.kind = op::precedence;
      for (node& each : body.parts) {
        each = {op::text, {each}};
      }
    }
    return body;
  }

  std::size_t index_of(std::string_view rule) {
    const std::size_t index = indices_.try_emplace(rule, indices_.size()).first->second;
    grammar_.rules.resize(indices_.size());
    return index;
  }

  /// A line that is indented goes on with the rule.
  void skip_blanks() {
    while (take_if(rest_, " ") || take_if(rest_, "\n ")) {
    }
    if (take_if(rest_, "/*")) {
      rest_ = rest_.substr(rest_.find("*/"));
      take(rest_, "*/");
      skip_blanks();
    }
  }

  bool accept(std::string_view symbol) {
    skip_blanks();
    return take_if(rest_, symbol);
  }

  void expect(std::string_view symbol) {
    skip_blanks();
    take(rest_, symbol);
  }

  std::string_view take_until(std::string_view stops) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(stops));
    if (taken.empty()) {
      throw std::runtime_error{concat("no name or number at: ", rest_)};
    }
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view name() {
    if (!accept("<")) {
      return take_until(" \n(),|?*+{");
    }
    const std::string_view words = take_until(">");
    expect(">");
    return words;
  }

  std::size_t number() { return std::stoul(std::string{take_until(",}")}); }

  node alternatives() {
    node all{op::choice};
    do {
      all.parts.push_back(items());
    } while (accept("|"));
    return all;
  }

  node items() {
    node all{op::sequence};
    do {
      if (accept("except(")) {
        node& token = all.parts.at(all.parts.size() - 1);
        token = {op::except, {token, bracketed()}};
      } else {
        all.parts.push_back(repeated(primary()));
      }
      skip_blanks();
    } while (rest_.find_first_of("\n|,)") != 0);
    return all;
  }

  node repeated(const node& round) {
    if (accept("?")) return repeated({op::maybe, {round}});
    if (accept("*")) return repeated({op::many, {round}});
    if (accept("+")) return repeated({op::many1, {round}});
    if (!accept("{")) return round;
    node counted{.kind = op::count, .parts = {round}, .min = number()};
    const bool has_range = accept(",");
    if (has_range && accept("}")) {
      counted.max = counted.min;
      return repeated({op::sequence, {counted, {op::many, {round}}}});
    }
    counted.max = has_range ? number() : counted.min;
    expect("}");
    return repeated(counted);
  }

  node bracketed() {
    if (accept(")")) return {op::eps};
    node inside = alternatives();
    expect(")");
    return inside;
  }

  /// An element that may be left out has the same language as one that may be empty.
  node permutation() {
    node all{op::permutation};
    do {
      all.parts.push_back(alternatives());
      all.roles.push_back(role::required);
    } while (accept(","));
    expect(")");
    return all;
  }

  node operators() {
    node table{.kind = op::operators, .parts = {alternatives()}};
    table.roles.push_back(role::atom);
    const std::map<std::string_view, role> levels{{"prefix", role::prefix},
                                                  {"postfix", role::postfix},
                                                  {"infix_left", role::infix_left},
                                                  {"infix_right", role::infix_right},
                                                  {"infix_none", role::infix_none}};
    while (accept(",")) {
      table.roles.push_back(levels.at(name()));
      expect("(");
      table.parts.push_back(bracketed());
    }
    expect(")");
    return table;
  }

  node primary() {
    if (accept("(")) return bracketed();
    if (accept("token(")) return {op::token, {bracketed()}};
    if (accept("followed_by(")) return {op::followed_by, {bracketed()}};
    if (accept("not_followed_by(")) return {op::not_followed_by, {bracketed()}};
    if (accept("permutation(")) return permutation();
    if (accept("operators(")) return operators();
    if (accept("nocase(")) {
      node folded{.kind = op::nocase, .text = take_quoted(rest_)};
      expect(")");
      return folded;
    }
    if (rest_.starts_with('"')) return {.kind = op::lit, .text = take_quoted(rest_)};
    if (rest_.starts_with('[')) return {.kind = op::set, .set = take_class(rest_)};
    const std::string_view called = name();
    if (const auto leaf = leaf_called(called)) return *leaf;
    return {.kind = op::call, .id = index_of(called)};
  }

  std::string_view rest_;
  std::map<std::string_view, std::size_t> indices_;
  grammar_spec grammar_;
};

}  // namespace

grammar_spec read_ebnf(std::string_view text) { return ebnf_reader{text}.run(); }

}  // namespace oracle
