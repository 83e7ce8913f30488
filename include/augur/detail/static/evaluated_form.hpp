#pragma once

// A static grammar in constant evaluation. The typed code and its plan are those of run time. The ATN did not
// outlive the plan, so it is assembled again if the plan leaves a question open.

#include <augur/detail/static/constant_course.hpp>
#include <augur/detail/static/planner.hpp>
#include <augur/detail/static/sites.hpp>

namespace augur::detail {

/// One parse.
template <const auto& Grammar>
class evaluation_run : public context {
 public:
  constexpr explicit evaluation_run(std::string_view text)
      : context{.end = text.data() + text.size()}, begin(text.data()) {}
  evaluation_run(const evaluation_run&) = delete;
  evaluation_run& operator=(const evaluation_run&) = delete;
  constexpr ~evaluation_run() { delete assembled_; }

  const char* begin;
  bool is_rejected = false;

  constexpr constant_session& session() { return assembled().s; }
  constexpr constant_course<>& course() { return assembled().choices; }
  [[nodiscard]] constexpr bool is_forced() const {
    return assembled_ != nullptr && !assembled_->choices.forced.empty();
  }

 private:
  struct parts {
    constexpr explicit parts(const char* text_end) : s(assemble(grammar), text_end) {}

    static constexpr const constant_program& assemble(constant_program& made) {
      assemble_static<Grammar>(made);
      return made;
    }

    constant_program grammar;
    constant_session s;
    constant_course<> choices{s};
  };

  constexpr parts& assembled() {
    if (assembled_ == nullptr) assembled_ = new parts{end};
    return *assembled_;
  }

  parts* assembled_ = nullptr;  // owned; `std::unique_ptr` is no literal type before C++23
};

template <class Rules>
struct rule_values;

template <class... Rules>
struct rule_values<values<Rules...>> {
  template <class T>
  using slot = std::optional<std::conditional_t<std::is_void_v<T>, std::monostate, T>>;

  using type = hana::basic_tuple<slot<typename Rules::value_type>...>;
};

template <const auto& Grammar>
struct evaluated_form {
  static constexpr const auto& plan = plan_for<Grammar, scan_mode::whole>;

  /// A left-recursive match so far. It has a slot for each rule, as constant evaluation cannot erase a
  /// value's type.
  struct operand {
    const char* end = nullptr;
    typename rule_values<typename grammar_type<Grammar>::rules>::type values{};
  };

  struct parse : evaluation_run<Grammar> {
    using evaluation_run<Grammar>::evaluation_run;

    operand* left = nullptr;  // of the step that is on its way to its corner
  };

  /// Null if it fails, and then `failed_at` is where a run-time parse has its error.
  template <class Out>
  static constexpr const char* run(parse& c, Out out) {
    const char* const end = in_frame(
        c, plan.last_place, [&] { return run_definition<evaluated_form, Grammar, 0>(c, c.begin, out); });
    if (end == c.end) return end;
    return c.is_rejected ? nullptr : c.fail(c.course().furthest_failure(c.begin));
  }

  template <class Rule, class Out>
  static constexpr const char* call(context& c, static_site<evaluated_form> site, const char* at, Out out) {
    constexpr std::size_t number = grammar_type<Grammar>::template number_of<Rule>();
    const frame* const top = c.top;
    const frame called{site.planned().return_place, top};
    if (site.planned().has_frame) c.top = &called;
    if constexpr (plan.rules[number].is_left_recursive) {
      operand own;
      operand& made =
          site.planned().is_left_operand ? *of(c).left : call_goal(of(c), site.planned().callee, at, own);
      at = made.end;
      if constexpr (wants_values<Out>) {
        if (at != nullptr) detail::yield(out, std::move(*hana::at_c<number>(made.values)));
      }
    } else {
      at = run_definition<evaluated_form, Grammar, number>(c, at, out);
    }
    c.top = top;
    return at;
  }

  static constexpr std::uint32_t predict(context& c, state_id decision, const char* at) {
    return of(c).course().choose(decision, at, c.top);
  }

  static constexpr const char* match_query(context& c, site_id asked, const char* at) {
    return end_of(c, ask_outside(of(c).session(), query_at(c, asked), 0, at), at);
  }

  static constexpr std::uint8_t answer_of(context& c, site_id asked, const char* at) {
    return static_cast<std::uint8_t>(ask_outside(of(c).session(), query_at(c, asked), 0, at).answer);
  }

  static constexpr bool filter_passes(context& c, site_id filter, const char* begin, const char* end) {
    constant_session& s = of(c).session();
    return filter_accepts(s, s.grammar.net.queries[query_at(c, filter)], begin, end);
  }

  static constexpr void bind_variable(context& c, site_id binder, const char* begin, const char* end) {
    constant_session& s = of(c).session();
    bind_text(s, s.grammar.net.queries[query_at(c, binder)], {begin, end});
  }

  static constexpr void unbind_variable(context& c) {
    constant_session& s = of(c).session();
    s.bound = s.bindings.outer(s.bound);
  }

  static constexpr variable_value present_value(context& c, const variable_definition& used) {
    const constant_session& s = of(c).session();
    std::size_t number = 0;
    while (!is_same_object(s.grammar.source.variables[id_at<variable_id>(number)], &used)) ++number;
    return value_held(s, id_at<variable_id>(number));
  }

  static constexpr const char* match_layout(context& c, lexicon_id owner, const char* at) {
    constant_session& s = of(c).session();
    const char* const end = end_of(c, ask_outside(s, s.grammar.net.lexicons[owner].layout, 0, at), at);
    return end != nullptr ? note_layout(c, at, end) : nullptr;
  }

  /// A text that a guessed set could meet is refused beforehand.
  static constexpr const char* match_guessed(context& c, site_id /*set*/, const char* at,
                                             char32_t& /*value*/) {
    return c.fail(at);
  }

  static constexpr const char* match_nocase(context& c, std::string_view text, const char* at) {
    const char* const end = skip_any_case(text, at, c.end);
    return end != nullptr ? end : c.fail(at);
  }

  static constexpr source_span span_of(context& c, const char* begin, const char* end) {
    const auto first = static_cast<std::size_t>(begin - of(c).begin);
    return {first, first + c.without_layout(begin, end).size()};
  }

  static constexpr const char* reject_at(context& c, const char* at, const char* /*end*/,
                                         std::string_view /*reason*/) {
    of(c).is_rejected = true;
    return c.fail(at);
  }

  static constexpr const char* reject_number(context& c, const char* begin, const char* end) {
    return reject_at(c, begin, end, {});
  }

 private:
  static constexpr parse& of(context& c) { return static_cast<parse&>(c); }

  static constexpr query_id query_at(context& c, site_id id) {
    const network& net = of(c).session().grammar.net;
    return net.states[net.sites[id].state].asked();
  }

  static constexpr const char* end_of(context& c, reply given, const char* at) {
    return given.answer != no_match ? given.end : c.fail(at);
  }

  /// Gives `own`; or the step's operand, if this call is its corner.
  static constexpr operand& call_goal(parse& c, machine_id id, const char* at, operand& own) {
    const machine& goal = c.session().grammar.net.machines[id];
    const std::optional<std::uint32_t> forced =
        c.is_forced() ? c.course().take_forced(none) : std::optional<std::uint32_t>{none};
    if (forced == forced_choice::at_corner) return *c.left;
    if (!forced) return own;
    if (*forced != none) {
      own.end = run_machine(c, id_at<machine_id>(index_of(goal.first_alternative) + *forced), at, own);
    } else if (goal.empty_match == none) {
      grow(c, goal.entry, at, own);
    } else if (const std::uint32_t chosen = predict(c, goal.entry, at); chosen == 0) {
      grow(c, c.session().grammar.net.target(goal.entry, 0), at, own);
    } else if (chosen == 1) {
      with_empty_way(c, goal.empty_match, at, [&] { call_goal(c, id, at, own); });
    }
    return own;
  }

  /// Follows a goal's states: a seed, and then each step. No function here can have an effect, so it does not
  /// matter that one before a corner runs after the operand's.
  static constexpr void grow(parse& c, state_id place, const char* at, operand& made) {
    constant_session& s = c.session();
    for (made.end = at; made.end != nullptr && !s.grammar.net.states[place].is(op::stop);) {
      const atn_state& state = s.grammar.net.states[place];
      if (state.is(op::choice)) {
        const std::uint32_t chosen = predict(c, place, made.end);
        if (chosen == none) made.end = nullptr;
        if (chosen != none) place = s.grammar.net.target(place, chosen);
        continue;
      }
      if (state.is(op::call)) made.end = make_move(c, state, at, made);
      if (state.is(op::ask)) made.end = step_over(s, place, made.end);
      place = state.next;
    }
  }

  static constexpr const char* make_move(parse& c, const atn_state& call, const char* at, operand& made) {
    const constant_program& grammar = c.session().grammar;
    const frame* const top = c.top;
    const frame called{grammar.return_place(call), top};
    if (called.return_place != none) c.top = &called;
    operand* const outer = c.left;
    if (call.corner() != none) c.left = &made;
    const char* end = nullptr;
    const auto run = [&] { end = run_machine(c, call.callee(), at, made); };
    call.corner() == none || grammar.net.corners[call.corner()].is_plain
        ? run()
        : with_empty_way(c, call.corner(), at, run);
    c.left = outer;
    c.top = top;
    return end;
  }

  /// Calls `run`, during which the way to `wanted` is forced.
  static constexpr void with_empty_way(parse& c, corner_id wanted, const char* at, auto run) {
    lean_vector<forced_choice> way;
    if (!find_empty_way(c.session(), wanted, at, way)) return;
    lean_vector<forced_choice>& forced = c.course().forced;
    const std::size_t outer = forced.size();
    for (; !way.empty(); way.pop_back()) forced.push_back(way.back());
    run();
    while (forced.size() > outer) forced.pop_back();
  }

  /// Runs one alternative of a left-recursive rule, and puts its value in that rule's slot.
  static constexpr const char* run_machine(parse& c, machine_id id, const char* at, operand& made) {
    const constant_program& grammar = c.session().grammar;
    const machine& own = grammar.net.machines[id];
    const node_list all = grammar.net.tree.operands(grammar.net.tree.rules[own.written].body);
    const auto chosen = static_cast<std::uint32_t>(std::find(all.begin(), all.end(), own.body) - all.begin());
    const auto first_site = [&](std::uint32_t /*index*/) {
      return index_of(grammar.net.tree[own.body].site + own.shift);
    };
    const char* end = nullptr;
    grammar_type<Grammar>::with_number(grammar.definitions[own.written], [&](auto known) {
      constexpr std::size_t number = decltype(known)::value;
      if constexpr (plan.rules[number].is_left_recursive) {
        using rule = typename definition_type<Grammar, number>::rule;
        store<returned<typename rule::value_type>> found;
        end = run_chosen<evaluated_form, typename rule::state>(hana::at_c<number>(Grammar.definitions).body,
                                                               chosen, first_site, c, at, found.out());
        if (end != nullptr)
          found.pass_to([&](auto&&... value) {
            hana::at_c<number>(made.values).emplace(std::forward<decltype(value)>(value)...);
          });
      }
    });
    return end;
  }
};

}  // namespace augur::detail
