#include "diagnose/quoting.hpp"

#include <augur/findings.hpp>

#include <cmath>
#include <ostream>

namespace augur {
namespace {

using detail::printable;
using detail::shortened;

constexpr std::size_t longest_text = 100;

std::ostream& print_decision(std::ostream& out, const decision& where) {
  return out << where.rule << ", decision " << std::to_string(where.number) << ", "
             << shortened(where.text, longest_text);
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const rule_place& found) {
  if (!found.file.empty()) out << printable(found.file) << ':' << std::to_string(found.line) << ": ";
  return out << printable(found.name);
}

std::ostream& operator<<(std::ostream& out, const rule_sets& found) {
  out << found.rule << (found.is_nullable ? " (nullable)" : "") << "\n  FIRST   " << found.first
      << "\n  FOLLOW  " << found.follow;
  for (const rule_sets::alternative& each : found.alternatives)
    out << "\n  SELECT  " << each.select << "  for " << shortened(each.text, longest_text);
  return out;
}

std::ostream& operator<<(std::ostream& out, const decision_analysis& found) {
  print_decision(out, found.where) << ": ";
  if (found.kind == lookahead_kind::fixed) return out << "LL(" << std::to_string(found.k) << ')';
  return out << (found.kind == lookahead_kind::cyclic ? "cyclic" : "left to run time");
}

std::ostream& operator<<(std::ostream& out, const grammar_warning& found) {
  return out << found.rule << ": warning: " << found.problem << "\n  cure: " << found.cure;
}

std::ostream& operator<<(std::ostream& out, const ambiguity& found) {
  print_decision(out, found.where) << ": ambiguous on line " << std::to_string(found.line) << " over "
                                   << detail::in_quotes(found.text);
  for (const ambiguity::reading& each : found.readings) {
    out << (&each == &found.readings.front() ? "\n  taken: " : "\n  also:  ")
        << shortened(found.where.alternatives.at(each.alternative), longest_text) << "\n    " << each.tree;
  }
  return out;
}

std::ostream& operator<<(std::ostream& out, const decision_profile& found) {
  const long tenths = std::lround(found.mean_lookahead * 10);
  return print_decision(out, found.where)
         << "\n  cost " << found.cost << ", calls " << found.calls << ", lookahead " << tenths / 10 << '.'
         << tenths % 10 << " mean and " << found.longest_lookahead << " longest, misses "
         << found.cache_misses << ", stack uses " << found.stack_uses << ", states " << found.states;
}

std::ostream& operator<<(std::ostream& out, const untaken_alternative& found) {
  return print_decision(out, found.where)
         << ": never took " << shortened(found.where.alternatives.at(found.alternative), longest_text);
}

}  // namespace augur
