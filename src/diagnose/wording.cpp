#include "diagnose/wording.hpp"

#include "diagnose/quoting.hpp"
#include "diagnose/spelling.hpp"

#include <algorithm>

namespace augur::detail {
namespace {

/// What is open is cut only where it would fill a screen, as a choice among all keywords would.
std::string enumerated(listing wanted) {
  constexpr std::size_t usual_most = 10;
  constexpr std::size_t most_open = 50;
  if (wanted.open.size() > most_open)
    std::stable_partition(wanted.open.begin(), wanted.open.end(), [](const std::string& name) {
      return !name.starts_with('"') || !is_word_byte(name[1]);
    });
  const std::size_t most_listed = std::clamp(wanted.open.size(), usual_most, most_open);
  std::vector<std::string>& names = wanted.open;
  names.insert(names.end(), wanted.optional.begin(), wanted.optional.end());
  std::string out;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i == most_listed && i + 1 < names.size())
      return out + " or one of " + std::to_string(names.size() - i) + " more";
    if (i > 0) out += i + 1 == names.size() ? " or " : ", ";
    out += printable(names[i]);
  }
  return out;
}

/// The longest operator that `rest` starts with, if it is what kept a wanted symbol from matching; else
/// empty.
std::string_view longer_operator(const program& grammar, std::string_view rest, const expectations& wanted) {
  std::string_view longest;
  for (const lowered_lexicon& lexicon : grammar.source.lexicons) {
    for (const std::string_view each : lexicon.operators) {
      if (each.size() > longest.size() && rest.starts_with(each)) longest = each;
    }
  }
  const auto is_start = [&](std::string_view literal) {
    return literal != longest && longest.starts_with(literal);
  };
  return std::ranges::any_of(wanted.literals, is_start) ? longest : std::string_view{};
}

std::string found_at(const program& grammar, const char* at, const char* end, const expectations& wanted) {
  constexpr std::size_t longest_shown = 40;
  if (at == end) return "end of input";
  const bool wants_line_feed = std::ranges::find(wanted.literals, "\r\n") != wanted.literals.end();
  if (*at == '\r' && wants_line_feed) return "carriage return with no line feed";
  if (*at == '\n' || *at == '\r') return "end of line";
  if (const std::string_view whole = longer_operator(grammar, {at, end}, wanted); !whole.empty())
    return in_quotes(whole);
  std::size_t length = std::max(1U, decode(at, end).length);
  word found = wanted.words != nullptr ? wanted.words->read(at, end) : word{};
  if (found.id == no_word && wanted.wants_repeat && is_word_byte(*at)) {
    found.id = other_word;
    found.end = std::find_if_not(at, end, is_word_byte);
  }
  if (found.id == no_word) return in_quotes({at, length});
  for (length = std::min(static_cast<std::size_t>(found.end - at), longest_shown);
       at + length != found.end && is_continuation(byte_at(at + length));)
    --length;
  const bool is_misused = wanted.wants_identifier && !wanted.words->is_identifier(found.id);
  return (is_misused ? "the reserved word " : "") + in_quotes({at, length})
         + (at + length != found.end ? "..." : "");
}

}  // namespace

std::string syntax_cause(const program& grammar, const char* at, const char* end,
                         const expectations& wanted) {
  if (wanted.is_in_layout && at == end) return "a comment is not closed";
  const std::string found = found_at(grammar, at, end, wanted);
  const std::string rule = wanted.only_rule.empty() ? "" : wanted.only_rule + ", which starts with ";
  const std::string lead = wanted.explanation.empty() ? "" : std::string{wanted.explanation} + ": ";
  return lead
         + (wanted.names.empty() ? "unexpected "
                                 : "expected " + rule + enumerated(wanted.listed) + ", found ")
         + found;
}

std::string limit_cause(const session& s) {
  const options& limits = s.grammar.limits;
  const machine_id machine = s.spent.overrun_in();
  const std::string rule =
      machine == none ? "the grammar"
                      : printable(s.grammar.source.describe(s.grammar.net.machines[machine].written));
  switch (s.spent.exceeded()) {
    case overrun::depth:
      return "the input nests deeper than max_depth, which is " + std::to_string(limits.max_depth)
             + (machine == none ? "" : ", in " + rule);
    case overrun::stack:
      return "the input nests too deeply for this thread's stack, less stack_margin, and no more can be had";
    case overrun::memory:
      return "a choice in " + rule
             + " needs more memory than cache_bytes allows; the grammar is too ambiguous for this input";
    case overrun::forest: return "the forest needs more memory than max_bytes allows, in " + rule;
    case overrun::variants:
      return "a forest of this grammar needs an automaton of more than four million states";
    default:
      return "a choice in " + rule + " needs more work than work_per_byte, which is "
             + std::to_string(limits.work_per_byte) + ", allows; the grammar is too ambiguous for this input";
  }
}

}  // namespace augur::detail
