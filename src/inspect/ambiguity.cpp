#include "inspect/ambiguity.hpp"

#include <map>
#include "diagnose/excerpt.hpp"
#include "diagnose/explain.hpp"
#include "diagnose/quoting.hpp"
#include "forest/choices.hpp"
#include "forest/parsed_forest.hpp"
#include "inspect/readings.hpp"

namespace augur::detail {
namespace {

class ambiguity_finder {
 public:
  ambiguity_finder(const inspection& subject, const witness& seen, const forest_graph& graph,
                   std::string_view text)
      : subject_(subject),
        graph_(graph),
        text_(text),
        links_(seen.walked.links_in(seen.grammar, graph)),
        parse_(seen.grammar, graph, derivation::extent::whole),
        part_(parse_) {}

  std::vector<ambiguity> run(std::size_t most) && {
    if (!parse_.first(graph_.root(), &links_)) return {};
    for (const std::uint32_t turn : ambiguous_turns()) {
      if (conflicts_.size() >= most || is_worn_out()) break;
      try_rivals(turn);
    }
    std::vector<ambiguity> all;
    for (auto each = conflicts_.begin(); each != conflicts_.end() && all.size() < most; ++each)
      all.push_back(describe(each->first, each->second));
    return all;
  }

 private:
  /// A choice as its author wrote it.
  struct written_choice {
    std::uint32_t at;
    decision_id decision;
    std::uint32_t alternative;

    friend auto operator<=>(written_choice, written_choice) = default;
  };

  struct rival {
    std::uint32_t turn;
    std::uint32_t link;
  };

  struct conflict {
    std::uint32_t end = 0;
    std::uint32_t match = none;             // the turn of the rule round all its rivals
    std::map<std::uint32_t, rival> rivals;  // by alternative
  };

  /// Each rival takes time in the size of its rule's match, and a long loop may have one for each round.
  [[nodiscard]] bool is_worn_out() const {
    constexpr std::size_t least_effort = 2'000'000;
    constexpr std::size_t effort_per_turn = 50;
    return fruitless_effort_ > least_effort + effort_per_turn * parse_.turns().size();
  }

  [[nodiscard]] item_id item_at(std::uint32_t turn) const { return parse_.turns()[turn].item; }

  /// Those that end first come first.
  std::vector<std::uint32_t> ambiguous_turns() {
    std::vector<std::uint32_t> found;
    for (std::uint32_t turn = 0; turn < parse_.turns().size(); ++turn) {
      if (graph_.links_of(item_at(turn)).size() == 1) continue;
      links_[parse_.key_of(parse_.turns()[turn])] = parse_.turns()[turn].link;
      found.push_back(turn);
    }
    std::ranges::sort(found, {},
                      [&](std::uint32_t turn) { return std::pair{graph_.items[item_at(turn)].end, ~turn}; });
    return found;
  }

  /// A seed is chosen for the rule that was called, and so choices are listed from there.
  [[nodiscard]] std::uint32_t call_round(std::uint32_t match) const {
    while (match != 0) {
      const std::uint32_t outer = parse_.turns()[parse_.turns()[match].parent].match;
      const machine& caller = parse_.grammar().machine_at(graph_.items[item_at(outer)].place);
      if (caller.kind != machine_kind::goal || corner_of(parse_, outer, false) != match) break;
      match = outer;
    }
    return match;
  }

  /// Makes `part_` the parse's own from `match` down, except for `other`. False if that would go round a
  /// cycle.
  bool derive(std::uint32_t match, rival other) {
    const std::uint64_t key = parse_.key_of(parse_.turns()[other.turn]);
    const std::uint32_t own = std::exchange(links_.at(key), other.link);
    const bool exists = part_.first(item_at(match), &links_);
    links_.at(key) = own;
    return exists && std::ranges::any_of(part_.turns(), [&](const derivation::turn& each) {
             return each.link == other.link && part_.key_of(each) == key;
           });
  }

  [[nodiscard]] rival own_at(std::uint32_t turn) const { return {turn, parse_.turns()[turn].link}; }

  [[nodiscard]] written_choice as_written(const derived_choice& made) const {
    using role = derived_choice::role;
    if (made.is == role::corner) return {0, none, none};
    if (made.is == role::choice) {
      const decision_state* const state = subject_.decisions.at(made.place);
      return state != nullptr ? written_choice{made.at, state->decision, state->alternatives[made.taken]}
                              : written_choice{made.at, none, made.taken};
    }
    const decision_table::growth growth = subject_.decisions.growth_of(made.rule);
    const decision_id id = made.is == role::seed ? growth.seeds : growth.steps;
    const node_id body =
        made.is == role::stop ? none : subject_.grammar.net.machines[machine_id{made.taken}].body;
    if (id != none) {
      const written_decision& decision = subject_.decisions[id];
      const std::ptrdiff_t number = std::ranges::find(decision.rivals, body) - decision.rivals.begin();
      if (number < (body == none ? std::ssize(decision.shown.alternatives) : std::ssize(decision.rivals)))
        return {made.at, id, static_cast<std::uint32_t>(number)};
    }
    return {made.at, none, index_of(body)};
  }

  [[nodiscard]] std::vector<written_choice> choices_of_part() const {
    const std::vector<derived_choice> made = choices_of(part_, false);
    std::vector<written_choice> all;
    all.reserve(made.size());
    for (const derived_choice& each : made) all.push_back(as_written(each));
    return all;
  }

  void try_rivals(std::uint32_t turn) {
    std::uint32_t call = none;
    std::vector<written_choice> own;
    const forest_item& shared = graph_.items[item_at(turn)];
    for (std::uint32_t link = shared.first_link; link < shared.end_of_links && !is_worn_out(); ++link) {
      if (link == own_at(turn).link || !parse_.may_take(turn, link)) continue;
      if (call == none) {
        call = call_round(parse_.turns()[turn].match);
        if (!derive(call, own_at(turn))) return;
        own = choices_of_part();
      }
      const bool exists = derive(call, {turn, link});
      fruitless_effort_ += part_.turns().size();
      if (!exists) continue;
      const std::vector<written_choice> other = choices_of_part();
      const auto [taken, refused] = std::ranges::mismatch(own, other);
      if (taken == own.end() || refused == other.end() || taken->decision == none
          || taken->decision != refused->decision || taken->alternative == refused->alternative)
        continue;
      conflict& found = conflicts_[*taken];
      if (!found.rivals.try_emplace(refused->alternative, rival{turn, link}).second) continue;
      fruitless_effort_ -= part_.turns().size();
      found.end = std::max(found.end, shared.end);
      found.match = std::min(found.match, parse_.turns()[turn].match);
    }
  }

  std::string tree_of(std::uint32_t match, rival other, std::string_view stretch) {
    derive(match, other);
    std::vector<stored_node> nodes = nodes_of(part_);
    if (match == 0) {
      nodes.insert(nodes.begin(), {grammar_tree::start, static_cast<std::uint32_t>(nodes.size() + 1), 0,
                                   static_cast<std::uint32_t>(text_.size())});
    }
    return tree_around(subject_.written, nodes, text_, stretch);
  }

  ambiguity describe(written_choice taken, const conflict& found) {
    constexpr std::size_t most_shown = 200;
    std::string_view stretch = text_.substr(taken.at, std::max(found.end, taken.at) - taken.at);
    stretch = stretch.substr(0, stretch.find_last_not_of(" \t\r\n") + 1);
    const rival own = own_at(found.rivals.begin()->second.turn);
    ambiguity made{subject_.decisions[taken.decision].shown,
                   {taken.at, taken.at + stretch.size()},
                   excerpt_at(text_, taken.at).line,
                   shortened(stretch, most_shown),
                   {{taken.alternative, tree_of(found.match, own, stretch)}}};
    for (const auto& [alternative, other] : found.rivals)
      made.readings.push_back({alternative, tree_of(found.match, other, stretch)});
    return made;
  }

  const inspection& subject_;
  const forest_graph& graph_;
  std::string_view text_;
  link_choices links_;
  derivation parse_;
  derivation part_;
  std::map<written_choice, conflict> conflicts_;
  std::size_t fruitless_effort_ = 0;
};

outcome report_ambiguities(const inspection& subject, const input& text, std::size_t most,
                           std::optional<std::vector<ambiguity>>& out) {
  if (std::optional<diagnostic> refusal = refuse_long_text(text)) return {0, {std::move(*refusal)}};
  const text_map shown = map_of(text);
  for (std::vector<walk_record::match_key> kept;;) {
    witness seen{subject, text};
    const bool is_last_try = !kept.empty();
    if (is_last_try) seen.keep_only(std::move(kept));
    outcome ended = seen.parse();
    if (!ended.errors.empty()) return ended;
    const forest_graph graph = seen.forest();
    if (!seen.forest_session().spent.is_exceeded()) {
      out = find_ambiguities(subject, seen, graph, shown.original, most);
      return ended;
    }
    if (is_last_try) return {0, {limit_error(seen.forest_session(), shown)}};
    kept = seen.walked.matches();
  }
}

}  // namespace

std::vector<ambiguity> find_ambiguities(const inspection& subject, const witness& seen,
                                        const forest_graph& graph, std::string_view text, std::size_t most) {
  return graph.is_ambiguous ? ambiguity_finder{subject, seen, graph, text}.run(most)
                            : std::vector<ambiguity>{};
}

}  // namespace augur::detail

auto augur::inspector::ambiguities(const detail::input& text, std::size_t most) const
    -> result<std::vector<ambiguity>> {
  return detail::result_access::make<std::vector<ambiguity>>([&](std::optional<std::vector<ambiguity>>* out) {
    return detail::report_ambiguities(*inside_, text, most, *out);
  });
}
