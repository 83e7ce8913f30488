#include "parse/engine.hpp"

#include "atn/front_end.hpp"
#include "diagnose/quoting.hpp"
#include "diagnose/raise.hpp"
#include "diagnose/reporter.hpp"
#include "recover/recovery.hpp"
#include "recover/repair.hpp"

#include <range/v3/algorithm/stable_sort.hpp>

#include <limits>

namespace augur::detail {
namespace {

/// Null if the grammar is faulty.
std::shared_ptr<engine> assemble_engine(rule_body start, const options& limits, const tuning& paths,
                                        std::string& fault) {
  collection source;
  automaton assembled;
  grammar_fault found = collect(std::move(start), paths.vector_scans, source);
  if (!found) found = assemble(source.written, assembled, paths.shared_beginnings);
  if (!found) return std::make_shared<engine>(std::move(assembled), std::move(source), limits, paths);
  fault = printable(source.refusal(found));
  return nullptr;
}

/// Merges the errors that were repaired with the others.
void add_repaired(outcome& ended, std::vector<diagnostic>& repaired, bool has_failed) {
  if (repaired.empty()) return;
  // A syntax error that the scout has passed only follows from a patch.
  std::erase_if(ended.errors, [&](const diagnostic& each) {
    return each.kind != error_kind::rejected && each.kind != error_kind::limit
           && each.offset <= repaired.back().offset;
  });

  std::optional<diagnostic> last;
  if (has_failed && !ended.errors.empty()) {
    last = std::move(ended.errors.back());
    ended.errors.pop_back();
    // The scout has run on beyond it, but the user's function has ended the parse there.
    if (last->kind == error_kind::rejected)
      std::erase_if(repaired, [&](const diagnostic& each) { return each.offset > last->offset; });
  }
  std::ranges::move(ended.errors, std::back_inserter(repaired));
  ranges::stable_sort(repaired, {}, &diagnostic::offset);
  ended.errors = std::move(repaired);
  if (last) ended.errors.push_back(std::move(*last));
}

}  // namespace

engine::engine(automaton assembled, collection collected, const options& limits, const tuning& paths)
    : grammar(std::move(assembled), std::move(collected), limits, paths),
      lookahead(grammar, grammar.limits.cache_bytes) {
  for (const rule_id id : grammar.source.rules.ids()) rule_names.push_back(grammar.source.name_of(id));
}

const linkage& engine::linkage_for(scan_mode mode, linkage_kind kind) {
  return linkages_.at(static_cast<std::size_t>(mode)).at(static_cast<std::size_t>(kind)).get([&] {
    return std::make_shared<const linkage>(grammar, mode, kind);
  });
}

std::shared_ptr<engine> make_engine(rule_body start, const options& limits, const tuning& paths) {
  std::string fault;
  std::shared_ptr<engine> made = assemble_engine(std::move(start), limits, paths, fault);
  if (made == nullptr) raise_grammar_error(fault);
  return made;
}

outcome try_make_engine(rule_body start, const options& limits, std::shared_ptr<engine>& made) {
  std::string fault;
  made = assemble_engine(std::move(start), limits, {}, fault);
  return made != nullptr ? outcome{}
                         : outcome{0, {reporter::placeless(error_kind::grammar, {}, std::move(fault))}};
}

// A null position means failure, so even an empty text needs an address.
text_map map_of(const input& given) {
  return {given.text.empty() ? std::string_view{""} : given.text, given.name};
}

const char* run_typed(parse_session& s, void* out) {
  s.spent.stack.begin_parse();
  if (s.depth_left < std::numeric_limits<std::size_t>::max())
    ++s.depth_left;  // the start expression is no rule
  if (s.ahead != nullptr) s.ahead->run_ahead(s, s.text.begin);
  const char* const end = call_rule(s, s.linked.start(), s.text.begin, out);
  if (end != nullptr && s.linked.mode() == scan_mode::whole && end != s.end) return s.fail(end);
  return s.spent.is_exceeded() ? nullptr : end;
}

outcome run_engine(engine& assembled, const request& asked, text_map& shown, void* out) {
  const program& grammar = assembled.grammar;
  const linkage& linked =
      assembled.linkage_for(asked.is_prefix ? scan_mode::prefix : scan_mode::whole,
                            asked.tree != nullptr ? linkage_kind::with_tree : linkage_kind::plain);
  std::unique_ptr<repair> mender;
  if (asked.repairs && repair::is_needed(grammar, assembled.lookahead, linked, shown.original, asked.state)) {
    mender = std::make_unique<repair>(grammar, assembled.lookahead, linked, shown, asked.state);
  }

  parse_session s{assembled.lookahead, linked, mender ? mender->text() : shown.original, shown, asked.state};
  recovery hooks{s};
  s.tree = asked.tree;
  s.ahead = mender.get();
  s.hooks = grammar.net.recoveries.empty() ? nullptr : &hooks;
  const char* const end = run_typed(s, out);

  outcome ended{end != nullptr ? shown.begin_of(end) : 0, std::move(hooks).errors(end == nullptr),
                asked.given.owner};
  if (mender) {
    add_repaired(ended, mender->errors(), end == nullptr);
    ended.source = mender->buffer();
  }
  ended.is_recovered = end != nullptr && !ended.errors.empty();
  if (const std::size_t most = grammar.limits.max_errors;
      end == nullptr && ended.errors.size() > std::max<std::size_t>(most, 1)) {
    ended.errors.back() =
        reporter::reworded(ended.errors.back(), error_kind::limit,
                           "there are more errors than max_errors, which is " + std::to_string(most));
  }
  return ended;
}

outcome run_engine(engine& assembled, const request& asked, void* out) {
  text_map shown = map_of(asked.given);
  return run_engine(assembled, asked, shown, out);
}

statistics statistics_of(const engine& assembled) { return assembled.lookahead.stats(); }

void clear_cache_of(engine& assembled) { assembled.lookahead.clear(); }

}  // namespace augur::detail
