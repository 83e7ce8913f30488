#include "inspect/ebnf.hpp"

namespace augur::detail {
namespace {

enum class binding : std::uint8_t { choice, sequence, operand };

std::string spelt_within(const piece& each, binding needed) {
  const bool is_loose = (each.what == piece::form::choice && needed > binding::choice)
                        || (each.what == piece::form::sequence && needed > binding::sequence)
                        || (each.what == piece::form::repeat && needed == binding::operand);
  return is_loose && !each.parts.empty() ? '(' + ebnf_of(each) + ')' : ebnf_of(each);
}

std::string spelt_parts(const piece& whole, std::string_view separator, binding needed) {
  std::string text;
  for (const piece& part : whole.parts)
    text.append(text.empty() ? "" : separator).append(spelt_within(part, needed));
  return text;
}

}  // namespace

std::string ebnf_of(const piece& whole) {
  switch (whole.what) {
    case piece::form::sequence:
      return whole.parts.empty() ? "()" : spelt_parts(whole, " ", binding::sequence);
    case piece::form::choice: return whole.parts.empty() ? "[]" : spelt_parts(whole, " | ", binding::choice);
    case piece::form::repeat: return spelt_within(whole.parts.front(), binding::operand) + whole.text;
    case piece::form::group: return whole.text + '(' + spelt_parts(whole, ", ", binding::choice) + ')';
    default: return whole.text;
  }
}

std::string ebnf_of(const notation& grammar) {
  std::string text;
  for (const production& rule : grammar.productions) {
    text.append(rule.symbol).append(" ::=");
    if (rule.alternatives.empty()) text.append(" []\n");
    for (const production::alternative& each : rule.alternatives) {
      const bool is_first = &each == &rule.alternatives.front();
      text.append(rule.alternatives.size() == 1 ? " " : "")
          .append(rule.alternatives.size() > 1 && is_first ? "\n    " : "")
          .append(is_first ? "" : "  | ");
      text.append(
          spelt_within(each.body, rule.alternatives.size() == 1 ? binding::choice : binding::sequence));
      if (!each.rank.empty()) text.append("  /* ").append(each.rank).append(" */");
      text += '\n';
    }
  }
  return text;
}

}  // namespace augur::detail
