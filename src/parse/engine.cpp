#include "parse/engine.hpp"

#include "diagnose/quoting.hpp"
#include "diagnose/raise.hpp"
#include "diagnose/reporter.hpp"
#include "passes/beginning_finder.hpp"
#include "passes/comments.hpp"
#include "passes/quotations.hpp"
#include "recover/recovery.hpp"
#include "recover/repair.hpp"
#include "run/tree_recorder.hpp"

#include <augur/detail/atn/front_end.hpp>

#include <range/v3/algorithm/stable_sort.hpp>

#include <limits>

namespace augur::detail {
namespace {

void add_tokens(grammar_tree& tree, const call_graph& calls, const values_by_node<shape_algebra>& shapes) {
  add_quotations(tree, calls, shapes);
  add_comments(tree);
}

linkage_kind linkage_kind_for(const request& asked) {
  if (asked.tree == nullptr) return linkage_kind::plain;
  return asked.tree->wants_leaves ? linkage_kind::with_leaves : linkage_kind::with_tree;
}

/// Null if the grammar is faulty.
std::shared_ptr<engine> assemble_engine(rule_body start, const options& limits, const tuning& paths,
                                        std::string& fault, static_names* statics = nullptr) {
  collection source;
  automaton assembled;
  grammar_fault found = collect(std::move(start), paths.vector_scans, source, statics);
  if (!found)
    found = assemble(source.written, assembled,
                     {&add_tokens, paths.shared_beginnings ? &find_shared_beginnings : nullptr});
  if (!found) assembled.shape.order_states(assembled.net);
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

scan_mode mode_of(const request& asked) { return asked.is_prefix ? scan_mode::prefix : scan_mode::whole; }

AUGUR_COLD AUGUR_NOINLINE outcome failure_of(typed_run& typed, const request& asked) {
  return {0, recovery{typed.full()}.errors(true), asked.given.owner};
}

// The next three are not inlined, as a small thread's stack has room for few `typed_run`s.

/// `mender` may be null.
AUGUR_NOINLINE outcome run_recovering(cache& lookahead, const linkage& linked, const request& asked,
                                      const text_map& shown, repair* mender, void* out) {
  typed_run typed{lookahead, linked, mender != nullptr ? mender->text() : shown.original, shown, asked.state};
  parse_session& s = typed.full();
  recovery hooks{s};
  s.tree = asked.tree;
  s.ahead = mender;
  s.hooks = s.grammar.net.recoveries.empty() ? nullptr : &hooks;
  const char* const end = typed.run(out);

  outcome ended{end != nullptr ? s.shown.begin_of(end) : 0, std::move(hooks).errors(end == nullptr),
                asked.given.owner};
  if (mender != nullptr) {
    add_repaired(ended, mender->errors(), end == nullptr);
    ended.source = mender->buffer();
  }
  ended.is_recovered = end != nullptr && !ended.errors.empty();
  if (const std::size_t most = s.grammar.limits.max_errors;
      end == nullptr && ended.errors.size() > std::max<std::size_t>(most, 1)) {
    ended.errors.back() =
        reporter::reworded(ended.errors.back(), error_kind::limit,
                           "there are more errors than max_errors, which is " + std::to_string(most));
  }
  return ended;
}

AUGUR_NOINLINE outcome run_plain(engine& assembled, const request& asked, void* out) {
  const text_map shown = map_of(asked.given);
  typed_run typed{assembled.lookahead, assembled.linkage_for(mode_of(asked)), shown.original, shown,
                  asked.state};
  const char* const end = typed.run(out);
  if (end == nullptr) [[unlikely]] {
    return failure_of(typed, asked);
  }
  return {static_cast<std::size_t>(end - shown.seen), {}, asked.given.owner};
}

/// Null after any error, which then leaves no trace.
AUGUR_NOINLINE const char* try_run(cache& lookahead, const linkage& linked, const request& asked,
                                   const text_map& shown) {
  typed_run typed{lookahead, linked, shown.original, shown, asked.state};
  if (asked.tree != nullptr) typed.full().tree = asked.tree;
  const char* const end = typed.run(nullptr);
  if (end == nullptr && asked.tree != nullptr) *asked.tree = tree_recorder{asked.tree->wants_leaves};
  return end;
}

/// The user's functions must run once, on the repaired text. So only a parse that calls none can be tried
/// first; any other text is checked beforehand.
AUGUR_NOINLINE outcome run_repairing(cache& lookahead, const linkage& linked, const request& asked,
                                     text_map& shown, void* out) {
  const program& grammar = linked.grammar();
  if (out == nullptr && !grammar.contents[network::start].has_function && !grammar.shape.reads_state) {
    if (const char* const end = try_run(lookahead, linked, asked, shown))
      return {shown.begin_of(end), {}, asked.given.owner};
  }
  const std::unique_ptr<repair> mender = repair::make(lookahead, linked, shown, asked.state);
  return run_recovering(lookahead, linked, asked, shown, mender.get(), out);
}

}  // namespace

engine::engine(automaton assembled, collection collected, const options& limits, const tuning& paths)
    : grammar(std::move(assembled), std::move(collected), limits, paths),
      lookahead(grammar, grammar.limits.cache_bytes) {
  for (const rule_id id : grammar.source.rules.ids()) rule_names.push_back(grammar.source.name_of(id));
}

std::shared_ptr<engine> make_engine(rule_body start, const options& limits, const tuning& paths,
                                    static_names* statics) {
  std::string fault;
  std::shared_ptr<engine> made = assemble_engine(std::move(start), limits, paths, fault, statics);
  if (made == nullptr) raise_grammar_error(fault);
  return made;
}

outcome try_make_engine(rule_body start, const options& limits, std::shared_ptr<engine>& made) {
  std::string fault;
  made = assemble_engine(std::move(start), limits, {}, fault);
  return made != nullptr ? outcome{}
                         : outcome{0, {reporter::placeless(error_kind::grammar, {}, std::move(fault))}};
}

text_map map_of(const input& given) { return {with_address(given.text), given.name}; }

outcome run_engine(engine& assembled, const request& asked, text_map& shown, void* out) {
  const linkage& linked = assembled.linkage_for(mode_of(asked), linkage_kind_for(asked));
  return asked.repairs ? run_repairing(assembled.lookahead, linked, asked, shown, out)
                       : run_recovering(assembled.lookahead, linked, asked, shown, nullptr, out);
}

outcome run_engine(engine& assembled, const request& asked, void* out) {
  if (!asked.repairs && asked.tree == nullptr && assembled.grammar.net.recoveries.empty()) [[likely]] {
    return run_plain(assembled, asked, out);
  }
  text_map shown = map_of(asked.given);
  return run_engine(assembled, asked, shown, out);
}

bool match_whole(engine& assembled, std::string_view text, void* state, void* out) {
  const text_map shown{with_address(text)};
  typed_run typed{assembled.lookahead, assembled.linkage_for(scan_mode::whole), shown.original, shown, state};
  typed.is_quiet = true;
  return typed.run(out) != nullptr;
}

statistics statistics_of(const engine& assembled) { return assembled.lookahead.stats(); }

void clear_cache_of(engine& assembled) { assembled.lookahead.clear(); }

}  // namespace augur::detail
