#pragma once

// What each use of a variable comes to, under a session's present binding. The session is that of a parse,
// or of constant evaluation.

#include <augur/detail/definitions.hpp>
#include <augur/detail/predict/bindings.hpp>
#include <augur/detail/predict/reply.hpp>

#include <optional>

namespace augur::detail {

/// Rounds that may be empty need no text, so this many more are allowed than there are bytes left.
inline constexpr std::uint64_t most_empty_rounds = 65536;

template <class Session>
constexpr bool apply_host(const Session& s, const query& asked, variable_value& value,
                          std::string_view text) {
  const host& code = s.grammar.source.hosts[asked.host];
  return code.on_variable(code.callable, value, text);
}

template <class Session>
constexpr variable_value value_held(const Session& s, variable_id variable) {
  if (const binding_id found = s.bindings.find(s.bound, variable); found != unbound)
    return s.bindings[found].value;
  return s.grammar.source.variables[variable]->initial;
}

/// The variable's value as a length or count; nothing if it is negative.
template <class Session>
constexpr std::optional<std::uint64_t> count_in(const Session& s, variable_id variable) {
  const std::uint64_t number = value_held(s, variable).number;
  if (s.grammar.source.variables[variable]->is_signed && static_cast<std::int64_t>(number) < 0)
    return std::nullopt;
  return number;
}

template <class Session>
constexpr reply repeat_text(Session& s, std::string_view text, const char* at) {
  const char* end = at;
  for (const char wanted : text) {
    if (!s.text.await_byte(end) || *end != wanted) break;
    ++end;
  }
  s.spent.work += static_cast<std::size_t>(end - at) / s.spent.bytes_per_step;
  if (static_cast<std::size_t>(end - at) == text.size())
    return {text.empty() ? empty_match : some_match, end};
  s.text.look_at(end);
  return {};
}

template <class Session>
constexpr bool has_text_for(Session& s, const query& asked, const char* at) {
  const std::optional<std::uint64_t> count = count_in(s, asked.variable);
  const std::uint64_t spare = asked.rounds_may_be_empty ? most_empty_rounds : 0;
  return count && (*count <= spare || s.text.await_bytes(at, *count - spare));
}

/// Whether a filter passes the token `text`.
template <class Session>
constexpr bool variable_accepts(const Session& s, const query& filter, std::string_view text) {
  if (filter.use == variable_use::same_margin && text.data() + text.size() == s.end) return true;
  variable_value value = value_held(s, filter.variable);
  return apply_host(s, filter, value, text);
}

/// A test, `again` or `take`.
template <class Session>
constexpr reply ask_variable(Session& s, const query& asked, const char* at) {
  if (s.spent.is_exceeded()) return {halted, at};
  switch (asked.use) {
    case variable_use::has_round: return {s.bindings[s.bound].value.number != 0 ? 1U : 0U, at};
    case variable_use::may_count: return {has_text_for(s, asked, at) ? 1U : 0U, at};
    case variable_use::again: return repeat_text(s, value_held(s, asked.variable).text, at);
    case variable_use::take: {
      if (!has_text_for(s, asked, at)) return {};
      const auto length = static_cast<std::size_t>(value_held(s, asked.variable).number);
      return {length == 0 ? empty_match : some_match, at + length};
    }
    default:
      AUGUR_ASSERT(asked.use == variable_use::check);
      return {variable_accepts(s, asked, {}) ? 1U : 0U, at};
  }
}

/// Makes the binding. `text` is that of a `capture`'s token; for the others it is empty, and says where.
template <class Session>
constexpr void bind_text(Session& s, const query& binder, std::string_view text) {
  constexpr std::size_t work_per_round = 4;
  variable_id variable = binder.variable;
  variable_value value;
  binding_id outer = s.bound;
  if (binder.use == variable_use::let_constant) {
    const tree_constant& given = s.grammar.net.tree.constants[binder.constant];
    value = {given.number, s.grammar.net.tree.text(given.text)};
  } else if (binder.use == variable_use::count_down) {
    value.number = s.bindings[s.bound].value.number - 1;
    outer = s.bindings.outer(s.bound);
    variable = none;
    // Rounds may be empty and nested, so the text does not bound them.
    s.text.look_at(text.data());
    s.spent.work += work_per_round;
    if (!s.spent.is_work_low() && !s.widen_budget()) s.spent.locate_overrun(text.data(), none);
  } else if (binder.use == variable_use::count) {
    value = value_held(s, std::exchange(variable, none));
  } else if (binder.use == variable_use::let_function) {
    value = value_held(s, variable);
    apply_host(s, binder, value, text);
  } else if (text.data() != nullptr) {
    apply_host(s, binder, value, text);
  }
  s.bound = s.bindings.bind(outer, variable, value);
  if (s.bindings.needs_sweep()) sweep_bindings(s);
}

/// The same, where a `capture`'s token has yet to be read. If that fails, the value means nothing.
template <class Session>
constexpr void bind_before(Session& s, const query& binder, const char* at) {
  if (binder.subject == none) return bind_text(s, binder, {at, at});
  const reply token = ask_outside(s, s.grammar.same_query[binder.subject], 0, at);
  const bool is_match = token.answer != no_match && token.answer != halted;
  bind_text(s, binder, is_match ? std::string_view{at, token.end} : std::string_view{});
}

}  // namespace augur::detail
