#pragma once

// A static grammar at run time. Rules call each other directly, and the engine answers what the plan leaves
// open.

#include <augur/detail/static/sites.hpp>
#include <augur/detail/static/static_engine.hpp>

namespace augur::detail {

constexpr ignoring out_for(std::nullptr_t /*slot*/) { return {}; }

template <class T>
constexpr into<T> out_for(std::optional<T>* slot) {
  return into_slot(*slot);
}

/// What no grammar's type comes into.
struct engine_questions : linked_form {
  static static_run& run_of(context& c) { return static_cast<static_run&>(c); }

  AUGUR_NOINLINE static std::uint32_t predict(context& c, state_id decision, const char* at) {
    return detail::predict(c, run_of(c).linked(decision), at);
  }
  AUGUR_NOINLINE static const char* match_query(context& c, site_id asked, const char* at) {
    return detail::match_query(c, run_of(c).linked(asked), at);
  }
  AUGUR_NOINLINE static std::uint8_t answer_of(context& c, site_id asked, const char* at) {
    return detail::answer_of(c, run_of(c).linked(asked), at);
  }
  AUGUR_NOINLINE static bool filter_passes(context& c, site_id filter, const char* begin, const char* end) {
    return detail::filter_passes(c, run_of(c).linked(filter), begin, end);
  }
  AUGUR_NOINLINE static void bind_variable(context& c, site_id binder, const char* begin, const char* end) {
    detail::bind_variable(c, run_of(c).linked(binder), begin, end);
  }
  AUGUR_NOINLINE static const char* match_layout(context& c, lexicon_id owner, const char* at) {
    return detail::match_layout(c, run_of(c).linked_layout(owner), at);
  }
  static const char* match_guessed(context& c, site_id set, const char* at, char32_t& value) {
    return detail::match_character(c, run_of(c).linked(set), at, value);
  }

  static variable_value present_value(context& c, const variable_definition& used) {
    run_of(c).open();
    return detail::present_value(c, used);
  }

  static source_span span_of(context& c, const char* begin, const char* end) {
    const auto first = static_cast<std::size_t>(begin - run_of(c).begin);
    return {first, first + c.without_layout(begin, end).size()};
  }

  AUGUR_COLD AUGUR_NOINLINE static const char* reject_at(context& c, const char* at, const char* end,
                                                         std::string_view reason) {
    if (!c.is_quiet) run_of(c).open();
    return detail::reject_at(c, at, end, reason);
  }

  static const char* reject_number(context& c, const char* begin, const char* end) {
    if (c.is_quiet) return c.fail(begin);
    run_of(c).open();
    return detail::reject_number(c, begin, end);
  }
};

template <const auto& Grammar, options Limits, scan_mode Mode>
struct compiled_form : engine_questions {
  static constexpr const auto& plan = plan_for<Grammar, Mode>;
  static constexpr engine_use use = plan.has_engine_rules ? engine_use::runs_rules
                                    : plan.predicts       ? engine_use::predicts
                                                          : engine_use::explains;
  static constexpr static_source source{&static_engine<Grammar, Limits, use>, Limits, Mode};

  /// From the start of the text. Null if it fails.
  template <class Out>
  AUGUR_ALWAYS_INLINE static const char* run(static_run& c, Out out) {
    const frame last{plan.last_place, nullptr};
    if constexpr (plan.predicts) c.top = &last;
    if constexpr (plan.has_calls) c.find_stack_floor();
    const char* const end = run_inlined<0>(c, c.begin, out);
    c.top = nullptr;
    if (end != nullptr && Mode == scan_mode::whole && end != c.end) return c.fail(end);
    return c.has_overrun() ? nullptr : end;
  }

  template <class Rule, class Out>
  static const char* call(context& c, static_site<compiled_form> site, const char* at, Out out) {
    constexpr std::size_t number = grammar_type<Grammar>::template number_of<Rule>();
    if constexpr (plan.rules[number].needs_engine) {
      return call_engine(c, site.id(), at, erased_slot(out));
    } else {
      if (c.depth_left < site.planned().depth
          || (!plan.rules[number].is_small && stack_position() < c.stack_floor)) [[unlikely]] {
        return call_near_limit<number>(c, site, at, out);
      }
      return call_with_room<number>(c, site, at, out);
    }
  }

 private:
  AUGUR_NOINLINE static const char* call_engine(context& c, site_id call, const char* at, void* out) {
    return call_rule(c, run_of(c).linked(call), at, out);
  }

  template <std::size_t Number, class Out>
  static const char* call_with_room(context& c, static_site<compiled_form> site, const char* at, Out out) {
    const auto run = [&] {
      if constexpr (plan.rules[Number].is_small) {
        return run_definition<compiled_form, Grammar, Number>(c, at, out);
      } else {
        const std::size_t depth_left = std::exchange(c.depth_left, c.depth_left - site.planned().depth);
        const char* const end = run_apart<Number>(c, at, out);
        c.depth_left = depth_left;
        return end;
      }
    };
    return plan.predicts && site.planned().has_frame ? in_frame(c, site.planned().return_place, run) : run();
  }

  template <std::size_t Number, class Out>
  AUGUR_COLD AUGUR_NOINLINE static const char* call_near_limit(context& c, static_site<compiled_form> site,
                                                               const char* at, Out out) {
    if (c.depth_left < site.planned().depth)
      return detail::call_near_limit(c, run_of(c).linked(site.id()), at, nullptr);
    auto go_on = [&] { return call_with_room<Number>(c, site, at, out); };
    if (run_of(c).lower_stack_floor()) return go_on();
    const run_function resume = [](const void* /*unused*/, context& /*c*/, const detail::site* /*call*/,
                                   const char* /*at*/,
                                   void* erased) { return (*static_cast<decltype(go_on)*>(erased))(); };
    return run_on_more_stack(c, run_of(c).linked(site.id()), resume, at, &go_on);
  }

  // Only inlining makes the numbers of the sites constants.

  template <std::size_t Number, class Out>
  AUGUR_FLATTEN static const char* run_inlined(context& c, const char* at, Out out) {
    return run_definition<compiled_form, Grammar, Number>(c, at, out);
  }

  template <std::size_t Number, class Out>
  AUGUR_FLATTEN AUGUR_NOINLINE static const char* run_apart(context& c, const char* at, Out out) {
    return run_definition<compiled_form, Grammar, Number>(c, at, out);
  }
};

}  // namespace augur::detail
