#include "common/tools.hpp"

#include "common/files.hpp"

namespace examples {
namespace {

bool print_all(const auto& findings) {
  for (const auto& each : findings) std::cout << each << '\n';
  return true;
}

bool print_text(const std::optional<std::string>& text, std::string_view otherwise = {}) {
  if (text) {
    std::cout << *text;
  } else {
    std::cerr << "error: " << otherwise << '\n';
  }
  return text.has_value();
}

}  // namespace

bool inspect_file(augur::inspector& look, const command& given, const augur::source& file) {
  if (given.wanted == task::trace) return succeeded(look.trace(file, std::cout));
  if (given.wanted != task::ambiguities) return succeeded(look.observe(file));
  const auto found = look.ambiguities(file);
  if (found && !found->empty()) std::cout << "In " << file.name() << ":\n";
  return succeeded(found) && print_all(*found);
}

bool inspect_grammar(const augur::inspector& look, const command& given, std::string_view title) {
  switch (given.wanted) {
    case task::profile: return print_all(look.profile());
    case task::coverage: return print_all(look.untaken());
    case task::sets: return print_all(look.sets());
    case task::analyse: return print_all(look.analyse());
    case task::warnings: return print_all(look.warnings());
    case task::html: return print_text(look.html(title));
    case task::ebnf: return print_text(look.ebnf());
    case task::generate: return print_text(look.generate(given.number), "no valid text was found");
    case task::rule_dot:
      return print_text(look.rule_dot(given.value), "no rule has that name; --ebnf shows them");
    case task::lookahead_dot:
      return print_text(look.lookahead_dot(given.number),
                        "no decision has that number; --profile shows them");
    default: return true;
  }
}

}  // namespace examples
