#pragma once

// The sites of a static grammar: numbers into its plan. Once a rule's code is inlined they are constants, so
// the optimiser reads the plan itself. Here is what the typed code asks of them, as `runtime.hpp` has it for
// linked sites. What the plan leaves open goes to the form: to the engine, or in constant evaluation to the
// general parser.

#include <augur/detail/atn/network.hpp>
#include <augur/detail/static/grammar.hpp>
#include <augur/detail/static/plan.hpp>

namespace augur::detail {

template <class Form>
concept static_form = requires { Form::plan; };

template <class Form>
struct static_site {
  std::uint32_t index;

  [[nodiscard]] constexpr const planned_site& planned() const { return Form::plan.sites[index]; }
  [[nodiscard]] constexpr site_id id() const { return site_id{index}; }
  [[nodiscard]] constexpr const symbol_table& table() const { return Form::plan.tables[planned().table]; }
  /// What the table has, by tests on constants where few will do.
  [[nodiscard]] constexpr std::uint8_t settled_by(std::size_t symbol) const {
    const planned_tests& all = Form::plan.tests[planned().table];
    if (all.tests[0].has(symbol)) return all.tests[0].answer;
    if (all.tests[1].has(symbol)) return all.tests[1].answer;
    if (all.tests[2].has(symbol)) return all.tests[2].answer;
    if (all.tests[3].has(symbol)) return all.tests[3].answer;
    if (all.tests[4].has(symbol)) return all.tests[4].answer;
    return all.settle_rest ? all.rest : table()[symbol];
  }
  [[nodiscard]] constexpr state_id place() const { return planned().place; }
  [[nodiscard]] constexpr std::uint32_t stride() const { return planned().stride; }
  [[nodiscard]] constexpr const byte_run* plain_rounds(bool /*are_dropped*/) const {
    return &Form::plan.runs[planned().plain_rounds];
  }
  [[nodiscard]] constexpr bool ends_with_run() const { return planned().ends_with_run; }
  /// Only the engine shares beginnings.
  [[nodiscard]] constexpr bool is_linked() const { return false; }

  [[nodiscard]] constexpr bool takes(std::size_t symbol) const {
    const symbol_row row = planned().only_row;
    return row.count != 0 ? row.has(symbol) : table()[symbol] != 0;
  }
  [[nodiscard]] constexpr bool contains(char32_t value) const {
    return is_in_ranges(Form::plan.ranges + planned().first_range, planned().range_count, value);
  }
  [[nodiscard]] constexpr decoded read_member(const char* at, const char* end) const {
    return range_set::read_member(Form::plan.ranges + planned().first_range, planned().range_count, at, end);
  }

  [[nodiscard]] constexpr std::size_t call_host(const char* begin, const char* end) const {
    const planned_host& code = Form::plan.hosts[planned().host];
    return code.function(code.callable, nullptr, {begin, end});
  }
};

template <class State, static_form Form>
struct sites<State, Form> {
  static_site<Form> first;

  constexpr sites operator+(std::size_t offset) const {
    return {{first.index + static_cast<std::uint32_t>(offset)}};
  }
  constexpr static_site<Form> operator*() const { return first; }
  constexpr const static_site<Form>* operator->() const { return &first; }
  [[nodiscard]] constexpr sites block() const { return {{first.planned().block}}; }
};

template <class Form>
constexpr std::uint32_t decide_at(context& c, static_site<Form> decision, const char* at) {
  const std::uint8_t settled = decision.settled_by(c.symbol(at));
  if (settled != unsettled) [[likely]] {
    return settled;
  }
  if (decision.planned().is_contested) return Form::predict(c, decision.place(), at);
  c.fail(at);
  return none;
}

template <class Form>
constexpr const char* match_byte_at_end(context& c, static_site<Form> /*set*/, const char* at) {
  return c.fail(at);
}

template <class Form>
AUGUR_NOINLINE constexpr const char* match_wide_character(context& c, static_site<Form> set, const char* at,
                                                          char32_t& value) {
  const decoded next = set.read_member(at, c.end);
  value = next.value;
  if (next.length == 0) return c.fail(at);
  if constexpr (Form::plan.has_guessed_sets) return Form::match_guessed(c, set.id(), at, value);
  return at + next.length;
}

template <class Form>
constexpr const char* match_character(context& c, static_site<Form> set, const char* at, char32_t& value) {
  return set.planned().range_count != 0 ? match_wide_character(c, set, at, value) : c.fail(at);
}

template <class Form>
constexpr const char* match_by_automaton(context& c, static_site<Form> token, const char* at) {
  return token.table()[c.symbol(at)] == no_match ? c.fail(at) : Form::match_query(c, token.id(), at);
}

template <class Form>
constexpr const char* match_query(context& c, static_site<Form> asked, const char* at) {
  if (asked.planned().host == 0 || (Form::plan.has_guessed_sets && c.symbol(at) > last_ascii))
    return Form::match_query(c, asked.id(), at);
  if (at == c.end) return c.fail(at);
  const decoded first =
      Form::plan.hosts[asked.planned().host].starts_with_byte ? decoded{byte_at(at), 1} : decode(at, c.end);
  const std::size_t length =
      first.length != 0 && asked.contains(first.value) ? asked.call_host(at, c.end) : 0;
  return length != 0 && length <= static_cast<std::size_t>(c.end - at) ? at + length : c.fail(at);
}

template <class Form>
constexpr std::uint8_t answer_of(context& c, static_site<Form> asked, const char* at) {
  return Form::answer_of(c, asked.id(), at);
}

template <class Form>
constexpr std::uint8_t look_ahead(context& c, static_site<Form> lookahead, const char* at) {
  const std::uint8_t settled = lookahead.table()[c.symbol(at)];
  return settled != unsettled ? settled : answer_of(c, lookahead, at);
}

template <class Form>
constexpr bool filter_passes(context& c, static_site<Form> filter, const char* begin, const char* end) {
  if (filter.planned().host != 0) return filter.call_host(begin, end) != 0;
  return filter.table()[c.symbol(begin)] == 1 || Form::filter_passes(c, filter.id(), begin, end);
}

template <class Form>
constexpr void bind_variable(context& c, static_site<Form> binder, const char* begin, const char* end) {
  Form::bind_variable(c, binder.id(), begin, end);
}

/// Runs the alternative with number `chosen`, for a rule that has state `State`. `first_site(index)` gives
/// each one's.
template <class Form, class State, class Body, class Out>
constexpr const char* run_chosen(const Body& body, std::uint32_t chosen, auto first_site, context& c,
                                 const char* at, [[maybe_unused]] Out out) {
  const char* end = nullptr;
  std::uint32_t index = 0;
  for_each_alternative(body, [&](const auto& each, precedence_marks /*marks*/) {
    if (index++ != chosen) return;
    const sites<State, Form> here{{first_site(index - 1)}};
    if constexpr (wants_values<Out>) {
      end = run_to_make(slot_of(out), each, c, here, at);
    } else {
      end = each.run(c, here, at, out);
    }
  });
  return end;
}

/// A copy, since g++ makes a `constexpr` variable writable if its type is deduced, and so would load each
/// literal.
template <const auto& Grammar, std::size_t Number>
inline constexpr typename definition_type<Grammar, Number>::body_type constant_body =
    hana::at_c<Number>(Grammar.definitions).body;

/// Runs a rule that is not left-recursive.
template <class Form, const auto& Grammar, std::size_t Number, class Out>
constexpr const char* run_definition(context& c, const char* at, Out out) {
  using definition = definition_type<Grammar, Number>;
  constexpr planned_rule rule = Form::plan.rules[Number];
  std::uint32_t chosen = 0;
  if constexpr (alternative_count<typename definition::body_type> != 1)
    chosen = decide_at(c, static_site<Form>{rule.decision}, at);
  return run_chosen<Form, typename definition::rule::state>(
      constant_body<Grammar, Number>, chosen,
      [](std::uint32_t index) {
        return Form::plan.alternatives[Form::plan.rules[Number].first_alternative + index];
      },
      c, at, out);
}

}  // namespace augur::detail
