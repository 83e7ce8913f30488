#include "inspect/ebnf.hpp"

#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"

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

std::string ebnf_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, is_word_byte) ? printable(name)
                                                                  : '<' + printable(name) + '>';
}

std::string times_of(const piece& repeat) {
  if (repeat.most == piece::unbounded) return repeat.least == 0 ? "*" : "+";
  if (repeat.least == 0 && repeat.most == 1) return "?";
  return '{' + std::to_string(repeat.least)
         + (repeat.most != repeat.least ? ',' + std::to_string(repeat.most) : "") + '}';
}

std::string ebnf_of(const piece& whole) {
  switch (whole.what) {
    case piece::form::sequence:
      return whole.parts.empty() ? "()" : spelt_parts(whole, " ", binding::sequence);
    case piece::form::choice: return whole.parts.empty() ? "[]" : spelt_parts(whole, " | ", binding::choice);
    case piece::form::repeat: return spelt_within(whole.parts.front(), binding::operand) + times_of(whole);
    case piece::form::group: return whole.text + '(' + spelt_parts(whole, ", ", binding::choice) + ')';
    default: return whole.text;
  }
}

std::string_view rank_of(const definition::alternative& each) {
  if (each.lowered == nullptr) return {};
  const alternative& source = *each.lowered->source;
  if (source.shares_level) return source.groups_right ? "same level, groups right" : "same level";
  return source.groups_right ? "groups right" : "";
}

std::string ebnf_of(const outline& grammar) {
  std::string text;
  for (const definition& rule : grammar.definitions) {
    text.append(ebnf_name(rule.place.name)).append(" ::=");
    if (rule.alternatives.empty()) text.append(" []\n");
    for (const definition::alternative& each : rule.alternatives) {
      const bool is_first = &each == &rule.alternatives.front();
      text.append(rule.alternatives.size() == 1 ? " " : "")
          .append(rule.alternatives.size() > 1 && is_first ? "\n    " : "")
          .append(is_first ? "" : "  | ");
      text.append(
          spelt_within(each.body, rule.alternatives.size() == 1 ? binding::choice : binding::sequence));
      if (!rank_of(each).empty()) text.append("  /* ").append(rank_of(each)).append(" */");
      text += '\n';
    }
  }
  return text;
}

}  // namespace augur::detail
