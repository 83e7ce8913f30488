#include "diagnose/reporter.hpp"

#include "diagnose/excerpt.hpp"
#include "diagnose/expectations.hpp"
#include "diagnose/quoting.hpp"

#include <limits>

namespace augur::detail {
namespace {

std::string limit_passed(const session& s) {
  const options& limits = s.grammar.limits;
  const std::string rule = printable(s.grammar.whole.describe_rule(s.overrun_in));
  switch (s.spent.exceeded) {
    case overrun::depth:
      return "the input nests deeper than max_depth, which is " + std::to_string(limits.max_depth);
    case overrun::stack: return "the input nests too deeply for this thread's stack";
    case overrun::memory:
      return "a choice in " + rule
             + " needs more memory than cache_bytes allows; the grammar is too ambiguous for this input";
    default:
      return "a choice in " + rule + " needs more work than work_per_byte, which is "
             + std::to_string(limits.work_per_byte) + ", allows; the grammar is too ambiguous for this input";
  }
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most_listed = 16;
  std::string out;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i == most_listed && i + 1 < names.size())
      return out + " or one of " + std::to_string(names.size() - i) + " more";
    if (i > 0) out += i + 1 == names.size() ? " or " : ", ";
    out += printable(names[i]);
  }
  return out;
}

std::string found_at(const char* at, const char* end, const expectations& wanted) {
  constexpr std::size_t longest_shown = 40;
  if (at == end) return "end of input";
  if (*at == '\n' || *at == '\r') return "end of line";
  std::size_t length = std::max(1U, decode(at, end).length);
  const word found = wanted.words != nullptr ? wanted.words->read(at, end) : word{};
  if (found.id == no_word) return quoted({at, length});
  for (length = std::min(static_cast<std::size_t>(found.end - at), longest_shown);
       at + length != found.end && is_continuation(byte_at(at + length));)
    --length;
  const bool is_misused = wanted.wants_identifier && !wanted.words->is_identifier(found.id);
  return (is_misused ? "the reserved word " : "") + quoted({at, length})
         + (at + length != found.end ? "..." : "");
}

std::string syntax_cause(const char* at, const char* end, const expectations& wanted) {
  if (wanted.is_in_layout && at == end) return "a comment is not closed";
  const std::string found = found_at(at, end, wanted);
  return wanted.names.empty() ? "unexpected " + found
                              : "expected " + listed(wanted.names) + ", found " + found;
}

}  // namespace

void reporter::remark(diagnostic& made, std::string_view text, std::size_t offset, std::string words) {
  excerpt place = excerpt_at(text, offset);
  made.remarks_.push_back({place.line, place.column, std::move(words), std::move(place.shown), place.caret});
}

diagnostic reporter::make(error_kind kind, std::string_view text, std::size_t offset, std::string cause) {
  diagnostic made;
  remark(made, text, offset, std::move(cause));
  made.kind = kind;
  made.offset = offset;
  made.line = made.remarks_.front().line;
  made.column = made.remarks_.front().column;
  return made;
}

diagnostic reporter::placeless(error_kind kind, std::string cause) {
  diagnostic made;
  made.kind = kind;
  made.remarks_.push_back({.text = std::move(cause)});
  return made;
}

void reporter::name(diagnostic& made, std::string_view source_name) {
  made.source_name_ = printable(source_name);
}

diagnostic reporter::report(session& s, scan_mode mode) {
  const std::string_view text{s.begin, s.input_end};
  if (s.spent.is_exceeded())
    return make(error_kind::limit, text, static_cast<std::size_t>(s.overrun_at - s.begin), limit_passed(s));
  if (s.rejection)
    return make(error_kind::rejected, text, static_cast<std::size_t>(s.failed_at - s.begin),
                printable(*s.rejection));
  return explain(s, mode, text);
}

diagnostic reporter::explain(session& s, scan_mode mode, std::string_view text) {
  const char* const parser_failure = s.failed_at;
  const std::size_t actions_run = s.actions;
  const std::size_t parse_work = std::exchange(s.spent.work, 0);  // the second pass has a budget of its own
  s.history.close();
  s.memo.clear();
  const failures found = find_failures(s, replay_until(s, mode, parser_failure), parser_failure, actions_run);
  s.spent.work += parse_work;
  const expectations wanted = describe(s.grammar, found);

  const bool is_ill_formed =
      wanted.wants_character && found.at != s.end && decode(found.at, s.end).length == 0;
  std::string cause = is_ill_formed ? "the text is not UTF-8: found the byte " + printable({found.at, 1})
                                    : syntax_cause(found.at, s.end, wanted);
  if (!wanted.rule.empty()) cause += " (in " + printable(wanted.rule) + ')';
  diagnostic made = make(is_ill_formed ? error_kind::encoding : error_kind::syntax, text,
                         static_cast<std::size_t>(found.at - s.begin), std::move(cause));
  made.expected = wanted.names;
  if (wanted.token_began != nullptr && (found.at == s.end || *found.at == '\n' || *found.at == '\r')) {
    remark(made, text, static_cast<std::size_t>(wanted.token_began - s.begin), "it starts here");
  }
  return made;
}

}  // namespace augur::detail
