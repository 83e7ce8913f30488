// Warns where prediction guesses at a predicate behind an action, and so refuses valid input. It looks for a
// text that the parser refuses, though one of its derivations passes all its predicates.

#include "diagnose/quoting.hpp"
#include "forest/builder.hpp"
#include "forest/choices.hpp"
#include "forest/parsed_forest.hpp"
#include "inspect/observer.hpp"
#include "inspect/sentences.hpp"
#include "inspect/warnings.hpp"

#include <augur/forest.hpp>

#include <map>

namespace augur::detail {
namespace {

/// By their offset and place.
using choices_made = std::map<std::pair<std::uint32_t, state_id>, std::uint32_t>;

class choice_observer final : public observer {
 public:
  using observer::observer;

  choices_made made;

  [[nodiscard]] rule_id last_rule() const {
    return subject_.grammar.net.machine_at(walk_.point().place).written;
  }

 private:
  walker::halt step() override {
    const bool is_decision = next_decision() != nullptr;
    const state_id place = walk_.point().place;
    const walker::halt stopped = walk_.step();
    if (is_decision && stopped == walker::halt::no)
      made.try_emplace({static_cast<std::uint32_t>(walk_.point().at - scout_.text.begin), place},
                       walk_.last_choice());
    return stopped;
  }
};

/// Those of a derivation whose predicates pass, if one of the first few is so.
std::optional<std::vector<derived_choice>> valid_choices(const inspection& subject, const input& text) {
  constexpr int most_tried = 16;
  constexpr std::size_t most_bytes = std::size_t{1} << 20U;
  const unfolding& grammar = unfolding_for(*subject.assembled, unfolding_kind::by_precedence);
  const std::shared_ptr<void> state = subject.make_state();
  session s{subject.linked.source(subject.assembled->lookahead), map_of(text).original, state.get()};
  // A state need not be copyable, so each run gets a new one.
  const state_copier make_state = [](const void* erased) {
    return static_cast<const inspection*>(erased)->make_state();
  };
  const forest_data forest{std::make_shared<const forest_source>(forest_source{
                               subject.assembled, grammar, text, {state, &subject}, make_state, most_bytes}),
                           forest_builder{s, grammar, most_bytes}.finish()};
  if (forest.graph.empty() || !forest.graph.is_ambiguous) return std::nullopt;
  derivation each{grammar, forest.graph, derivation::extent::whole};
  bool exists = each.first(forest.graph.root());
  for (int tried = 0; exists && tried < most_tried; ++tried, exists = each.next()) {
    if (run_derivation(forest, each, nullptr).errors.empty()) return choices_of(each, false);
  }
  return std::nullopt;
}

/// `named` are the decisions, or else the rules, that have a warning.
void try_text(const inspection& subject, const std::string& text,
              std::set<std::pair<rule_id, decision_id>>& named, warning_list& made) {
  choice_observer parse{subject, text};
  const std::vector<diagnostic> errors = parse.parse().errors;
  if (errors.empty() || errors.front().kind != error_kind::syntax) return;
  const std::optional<std::vector<derived_choice>> valid = valid_choices(subject, text);
  if (!valid) return;

  std::pair<rule_id, decision_id> where{parse.last_rule(), none};
  std::string way = "a way";
  for (const derived_choice& each : *valid) {
    const auto taken = parse.made.find({each.at, each.place});
    if (taken == parse.made.end() || taken->second == each.taken) continue;
    const decision_state& state = *subject.decisions.at(each.place);
    where = {subject.decisions[state.decision].rule, state.decision};
    way = cited(subject.decisions[state.decision].shown.alternatives[state.alternatives[taken->second]]);
    break;
  }
  if (!named.insert(where).second) return;
  made.guessed.insert(where.second);
  made.add(
      warning_kind::guess, where.first,
      "on " + in_quotes(text) + " prediction takes " + way
          + ", guessing that a predicate behind an action will pass; it does not, and valid input is refused",
      "keep the context in a variable; or have the alternatives themselves, and not rules that they call, "
      "begin with the same expression, so that its actions run first",
      text);
}

}  // namespace

void find_guesses(const inspection& subject, warning_list& made) {
  constexpr std::size_t sentences = 2000;
  constexpr std::size_t sentences_of_one_length = 100;
  const program& grammar = subject.grammar;
  if (!grammar.shape.reads_state || !grammar.shape[grammar.net.entry_of(network::start)].has_action) return;
  sentence_maker maker{grammar};
  if (maker.least_length() >= length_algebra::endless) return;
  const sentence_maker::chooser choose = seeded_chooser(1);
  std::set<std::string> tried;
  std::set<std::pair<rule_id, decision_id>> named;
  for (std::size_t done = 0; done < sentences; ++done) {
    const auto [text, is_new] = tried.insert(
        text_of(maker.make({maker.least_length() + done / sentences_of_one_length, false}, choose)));
    if (is_new) try_text(subject, *text, named, made);
  }
}

}  // namespace augur::detail
