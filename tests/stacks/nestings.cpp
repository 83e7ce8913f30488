#include "stacks/nestings.hpp"

#include <augur/stream.hpp>
#include <augur/tree.hpp>

#include <algorithm>
#include <stdexcept>

namespace stacks {
namespace {

using namespace augur;

std::string nested_text(std::size_t depth, const char* middle = "x", const char* end = "!") {
  return std::string(depth, '(') + middle + std::string(depth, ')') + end;
}

bool is_within_limits(const std::vector<diagnostic>& errors, std::size_t syntax_errors) {
  if (std::ranges::count(errors, error_kind::limit, &diagnostic::kind) != 0) return false;
  if (errors.size() != syntax_errors) throw std::logic_error{"the parse has the wrong number of errors"};
  return true;
}

nesting of_text(std::string through, const parser<>& p, const char* middle = "x", const char* end = "!") {
  const std::size_t errors = nested_text(0, middle, end) == "x!" ? 0 : 1;
  return {std::move(through), [=](std::size_t depth) {
            return is_within_limits(p.parse(nested_text(depth, middle, end)).errors(), errors);
          }};
}

}  // namespace

std::vector<nesting> nestings(const options& limits, const std::function<void()>& visit) {
  const auto passes = [visit](std::string_view /*text*/) { return visit(), true; };
  const auto one_byte = [visit](std::string_view /*rest*/) { return visit(), std::optional<std::size_t>{1}; };
  const grammar g;
  rule<> mapped{g, "mapped"}, checked{g, "checked"}, scanned{g, "scanned"}, tokens{g, "tokens"},
      recovering{g, "recovering"};
  mapped = lit('(').map(visit) >> mapped >> ')' | lit('x').map(visit);
  checked = token(lit('(')).where(passes).skip() >> checked >> ')' | lit('x').map(visit);
  scanned = scanner('(', one_byte).skip() >> scanned >> ')' | 'x';
  tokens = token(scanner('(', one_byte) >> tokens >> ')').skip() | 'x';
  recovering = (lit('(').map(visit) >> recovering >> ')' | 'x').recover();

  const parser<> plain{mapped >> '!', limits};
  const parser<> predicting{checked >> '?' | checked >> '!', limits};
  const parser<> scanning{scanned >> '!', limits};
  return {
      of_text("rules", plain),
      of_text("prediction", predicting),
      of_text("tokens", parser<>{tokens >> '!', limits}),
      of_text("an error", scanning, "y"),
      of_text("an error in prediction", predicting, "x", "#"),
      of_text("recovery", parser<>{recovering >> '!', limits}, "y"),
      of_text("repair", scanning.repairing(), "yx"),
      {"a tree",
       [=](std::size_t depth) {
         return is_within_limits(parse_to_tree(plain, nested_text(depth)).errors(), 0);
       }},
      {"a stream",
       [=](std::size_t depth) {
         const std::string text = nested_text(depth);
         auto items = parse_stream(scanning, text);
         return is_within_limits((*items.begin()).errors(), 0);
       }},
  };
}

}  // namespace stacks
