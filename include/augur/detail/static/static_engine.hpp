#pragma once

// The engine of a static grammar, which is assembled at its first use.

#include <augur/detail/static/planner.hpp>
#include <augur/detail/static/static_run.hpp>

namespace augur::detail {

/// Each needs more of the grammar's code, compiled once more: nothing, the shapes of its tokens, or all.
enum class engine_use : std::uint8_t { explains, predicts, runs_rules };

template <class Definition, engine_use Use>
AUGUR_COLD void list_static_alternatives(const void* body, alternative_list& listed) {
  using value = typename Definition::rule::value_type;
  using state = std::conditional_t<Use == engine_use::explains, typename Definition::state_without_code,
                                   typename Definition::rule::state>;
  for_each_alternative(*static_cast<const typename Definition::body_type*>(body),
                       [&]<class P>(const P& each, precedence_marks marks) {
                         run_function run = nullptr;
                         if constexpr (Use == engine_use::runs_rules) run = &run_alternative<value, state, P>;
                         add_alternative(listed,
                                         {&each, run, &lower_erased<state, P>, P::traits.sites,
                                          passes_on<value, P>, marks.groups_right, marks.shares_level});
                       });
}

template <engine_use Use, class Rule, class P>
constexpr static_rule_code code_of(const static_definition<Rule, P>& defined) {
  static_rule_code made{Rule::name.text, &defined.body,
                        &list_static_alternatives<static_definition<Rule, P>, Use>, nullptr};
  if constexpr (!std::is_void_v<typename Rule::value_type>)
    made.value = &slot_of_type<typename Rule::value_type>::kind;
  return made;
}

template <const auto& Grammar, options Limits, engine_use Use>
AUGUR_COLD AUGUR_NOINLINE const std::shared_ptr<engine>& static_engine() {
  static constexpr std::array rules = hana::unpack(
      Grammar.definitions, [](const auto&... each) { return std::array{code_of<Use>(each)...}; });
  static constexpr state_id last_place = draft_for<Grammar, scan_mode::whole>.last_place;
  static const std::shared_ptr<engine>& made = make_static_engine(rules, Limits, last_place);
  return made;
}

}  // namespace augur::detail
