#include "grammar/collection.hpp"

namespace augur::detail {

std::string collection::describe(rule_id id) const {
  std::string made;
  lowered_grammar::describe(id, made);
  return made;
}

std::string collection::refusal(const grammar_fault& fault) const {
  std::string place;
  if (fault.rule != grammar_tree::start) {
    const auto [rule, layout_of] = rules[fault.rule];
    const std::source_location& where = layout_of != nullptr       ? layout_of->declared
                                        : rule->times_defined == 1 ? rule->defined
                                                                   : rule->declared;
    place.append(" (").append(where.file_name()).append(":").append(std::to_string(where.line())).append(")");
  }
  std::string message;
  lowered_grammar::describe(fault, place, message);
  return message;
}

}  // namespace augur::detail
