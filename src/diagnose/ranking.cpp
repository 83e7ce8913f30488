#include "diagnose/ranking.hpp"

#include "diagnose/spelling.hpp"

#include <algorithm>

namespace augur::detail {
namespace {

/// Empty if the name is not a literal's.
std::string_view literal_in(std::string_view name) {
  return name.size() > 2 && name.front() == '"' && name.back() == '"' ? name.substr(1, name.size() - 2) : "";
}

/// A lone `=`, `.` or `:` is as often part of a declaration, a name or a number.
bool is_operator_symbol(const wanted_item& item) {
  const std::string_view text = literal_in(item.name);
  if (text == "and" || text == "or") return item.where.is_optional;
  return item.where.is_optional && !text.empty() && std::ranges::all_of(text, is_operator_byte)
         && (text.find_first_of("+-*/%^&|<>") == 0 || text == "==" || text == "!=");
}

bool is_separator(const wanted_item& item) {
  const std::string_view text = literal_in(item.name);
  return item.name == "newline" || item.name == "end of line" || text == "\\n"
         || (text.size() == 1 && text.find_first_of(",;)]}") == 0);
}

/// The outermost rule that could go on with an operator, if there are several operators.
const standing* expression_in(const std::vector<wanted_item>& items) {
  if (std::ranges::count_if(items, is_operator_symbol) < 2) return nullptr;
  const standing* outermost = nullptr;
  for (const wanted_item& each : items) {
    if (is_operator_symbol(each) && (outermost == nullptr || each.where.is_outside(*outermost)))
      outermost = &each.where;
  }
  return outermost;
}

}  // namespace

bool belongs_to_line_before(const std::vector<std::string>& open, bool is_at_end) {
  const auto is_one_of = [](std::string_view marks) {
    return [marks](const std::string& name) {
      return literal_in(name).size() == 1 && marks.find(name[1]) != std::string_view::npos;
    };
  };
  // What else a heading may have before its bracket.
  const auto is_of_heading = [&](const std::string& name) {
    return is_one_of("({<")(name) || (!literal_in(name).empty() && is_word_byte(name[1]));
  };
  return std::ranges::any_of(open, is_one_of(is_at_end ? ";)]}" : ";)]"))
         || std::ranges::count(open, "identifier") != 0
         || (std::ranges::any_of(open, is_one_of("({")) && std::ranges::all_of(open, is_of_heading));
}

listing choose_listed(const std::vector<wanted_item>& items) {
  const bool needs_blank = std::ranges::none_of(
      items, [](const wanted_item& each) { return !each.where.is_optional && !each.is_blank; });
  const standing* const expression = expression_in(items);
  listing made;
  std::vector<std::string> inner;
  for (const wanted_item& each : items) {
    if (each.is_blank && !needs_blank) continue;
    if (!each.where.is_optional) {
      // An open part of an expression that could have ended matters less.
      (expression == nullptr || each.where.is_outside(*expression) ? made.open : inner).push_back(each.name);
    } else if (expression == nullptr || is_separator(each) || each.where.is_outside(*expression)) {
      made.optional.push_back(each.name);
    }
  }
  made.open.insert(made.open.end(), inner.begin(), inner.end());
  if (expression != nullptr) made.optional.emplace_back("an operator");
  return made;
}

}  // namespace augur::detail
