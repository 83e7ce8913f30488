#pragma once

#include "atn/alphabet.hpp"
#include "atn/contents.hpp"
#include "atn/routes.hpp"
#include "atn/token_automata.hpp"
#include "atn/word_choices.hpp"
#include "atn/word_filters.hpp"
#include "grammar/collection.hpp"

#include <augur/options.hpp>

namespace augur::detail {

/// A prediction begins at a *start*: there is one for each query, then one for each decision, set of routes
/// and machine, in each outer mode.
enum class start_id : std::uint32_t {};

/// A grammar with all that is known of it before any input. Immutable, and shared by all parses.
struct program : automaton {
  program(automaton assembled, collection collected, const options& bounds, const tuning& choices);

  options limits;
  tuning paths;
  collection source;
  id_vector<query_id, query_id> same_query;  // the first that always gives the same answer
  lexicon_queries first_lexicon{none, none};
  word_filters filters;
  alphabet symbols;
  token_automata tokens;
  word_choices choices_of_words;
  id_vector<machine_id, machine_contents> contents;
  id_vector<state_id, char> is_round;      // as `find_rounds` has it
  std::vector<std::string_view> literals;  // those outside tokens and layout, sorted
  std::vector<route_set> routes;
  std::vector<state_id> decisions;  // those outside tokens and lookaheads

  /// Whether text can be skimmed without the typed code. Behind an action a scan takes a predicate to pass.
  [[nodiscard]] bool may_skim_alone() const {
    return paths.skims && !shape.reads_state
           && !(shape.has_predicates && shape[net.entry_of(network::start)].has_action);
  }

  [[nodiscard]] std::size_t start_count() const { return first_skim_start() + 2 * net.machines.size(); }
  [[nodiscard]] static start_id start_of(query_id asked) { return start_id{index_of(asked)}; }

  /// `none` for a decision in a token or lookahead.
  [[nodiscard]] start_id start_of(state_id decision, scan_mode mode) const {
    const start_id first = first_start_[decision];
    return first == none ? first : start_id{index_of(first) + static_cast<std::uint32_t>(mode)};
  }

  [[nodiscard]] start_id start_of(const route_set& set, scan_mode mode) const {
    return id_at<start_id>(first_route_start_ + 2 * static_cast<std::size_t>(&set - routes.data())
                           + static_cast<std::size_t>(mode));
  }

  [[nodiscard]] start_id skim_start(machine_id skimmed, scan_mode mode) const {
    return id_at<start_id>(first_skim_start() + std::size_t{2} * index_of(skimmed)
                           + static_cast<std::size_t>(mode));
  }

  /// `none` unless the start is a skim's.
  [[nodiscard]] machine_id skimmed_at(start_id start) const {
    return index_of(start) >= first_skim_start()
               ? id_at<machine_id>((index_of(start) - first_skim_start()) / 2)
               : none;
  }

  /// Of a start that is no skim's.
  [[nodiscard]] bool is_route_start(start_id start) const { return index_of(start) >= first_route_start_; }

  [[nodiscard]] const route_set& routes_at(start_id start) const {
    AUGUR_ASSERT(is_route_start(start));
    return routes[(index_of(start) - first_route_start_) / 2];
  }

  [[nodiscard]] scan_mode mode_at(start_id start) const {
    if (index_of(start) < net.queries.size()) return scan_mode::inner;
    return static_cast<scan_mode>((index_of(start) - net.queries.size()) % 2);
  }

  [[nodiscard]] query_id query_of(start_id start) const {
    AUGUR_ASSERT(mode_at(start) == scan_mode::inner);
    return query_id{index_of(start)};
  }

  [[nodiscard]] state_id decision_at(start_id start) const {
    AUGUR_ASSERT(mode_at(start) != scan_mode::inner && !is_route_start(start));
    return decisions[(index_of(start) - net.queries.size()) / 2];
  }

  [[nodiscard]] const byte_classes& classes_in(scan_mode mode, bool is_skim) const {
    return symbols.in(is_skim && !tokens.empty() ? scan_mode::inner : mode);
  }

  [[nodiscard]] query_id query_at(const atn_state& ask) const { return same_query[ask.asked()]; }
  [[nodiscard]] const word_table& words_of(const query& word) const {
    return source.lexicons[word.lexicon].words;
  }

  /// The name of the rule that `id` is or is written in; empty if that has none.
  [[nodiscard]] std::string_view rule_name(machine_id id) const {
    return source.name_of(net.machines[id].written);
  }

  /// Whether the state `ask` passes on `answer`.
  [[nodiscard]] bool passes(const atn_state& ask, std::uint32_t answer) const;

  /// Whether `answer` stands for some text, and not only for a yes or no.
  [[nodiscard]] bool consumes(query_id id, std::uint32_t answer) const;

  [[nodiscard]] std::size_t answer_count(query_id id) const;
  [[nodiscard]] bool has_many_words(query_id id) const {
    return net.queries[id].kind == query_kind::word && answer_count(id) / 8 >= paths.many_words;
  }

 private:
  [[nodiscard]] std::size_t first_skim_start() const { return first_route_start_ + 2 * routes.size(); }

  id_vector<state_id, start_id> first_start_;
  std::size_t first_route_start_;
};

}  // namespace augur::detail
