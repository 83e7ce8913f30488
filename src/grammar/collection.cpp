#include "grammar/collection.hpp"

namespace augur::detail {

std::string_view collection::name_of(rule_id id) const {
  return rules[id].rule != nullptr ? std::string_view{rules[id].rule->name} : std::string_view{};
}

std::string collection::describe(rule_id id) const {
  if (id == grammar_tree::start) return "the start expression";
  if (rules[id].layout_of != nullptr) return "a lexicon's layout";
  return std::string{"rule \""}.append(name_of(id)).append("\"");
}

std::string collection::refusal(const grammar_fault& fault) const {
  std::string message = describe(fault.rule);
  if (fault.rule != grammar_tree::start) {
    const auto [rule, layout_of] = rules[fault.rule];
    const std::source_location& where = layout_of != nullptr       ? layout_of->declared
                                        : rule->times_defined == 1 ? rule->defined
                                                                   : rule->declared;
    message.append(" (")
        .append(where.file_name())
        .append(":")
        .append(std::to_string(where.line()))
        .append(")");
  }
  message.append(": ").append(fault.cause);
  for (std::size_t i = 0; i < fault.cycle.size(); ++i) {
    const rule_id each = fault.cycle[i];
    message.append(i == 0 ? " (" : " -> ")
        .append(rules[each].layout_of != nullptr ? "layout" : name_of(each));
  }
  return message.append(fault.cycle.empty() ? "" : ")").append(fault.cure);
}

}  // namespace augur::detail
