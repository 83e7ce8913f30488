#pragma once

// The parsers that a variable makes. The engine keeps the values, and calls the user's functions on them.

#include <augur/detail/definitions.hpp>
#include <augur/numbers.hpp>
#include <augur/repeat.hpp>
#include <augur/token.hpp>

#include <string>

namespace augur::detail {

using variable_reference = reference<const variable_definition>;

/// Its number in the tree.
constexpr variable_id variable_in(builder& b, variable_reference used) {
  const bool is_static = b.statics != nullptr && used.grammar == static_storage;
  return is_static ? b.find_static(*used.definition) : lower_variable(b, used);
}

template <class T>
inline constexpr bool is_text = std::is_same_v<T, std::string_view>;

template <class T>
using number_in =
    typename std::conditional_t<std::is_enum_v<T>, std::underlying_type<T>, std::type_identity<T>>::type;

template <class T>
constexpr variable_value erased_value(T value) {
  if constexpr (is_text<T>) {
    return {0, value};
  } else {
    return {static_cast<std::uint64_t>(+static_cast<number_in<T>>(value))};
  }
}

template <class T>
constexpr T typed_value(const variable_value& value) {
  if constexpr (is_text<T>) {
    return value.text;
  } else {
    return static_cast<T>(static_cast<number_in<T>>(value.number));
  }
}

template <class F>
constexpr host_id add_variable_host(builder& b, const boxed<F>& function, variable_function apply) {
  return b.add_host(
      {.callable = std::addressof(function), .on_variable = apply, .compared_bytes = compared_bytes_of<F>});
}

template <class... Operands>
constexpr parser_traits with_variable(std::uint32_t own_sites) {
  parser_traits own = enclosing<Operands...>(own_sites);
  own.needs_grammar = true;
  return own;
}

/// What `let` binds: a value that it owns, or one that a function makes from the old.
struct given_value {
  std::uint64_t number;
  copied_text text;

  [[nodiscard]] constexpr node binder(builder& b, variable_id bound) const {
    return node::of_variable(bound, variable_use::let_constant, none, b.add_constant({number, text.view()}));
  }
};

template <class T, class F>
struct computed_value {
  boxed<F> function;

  static constexpr bool apply(const any_function* erased, variable_value& value, std::string_view /*text*/) {
    value = erased_value(static_cast<T>(detail::call(unboxed<F>(erased), typed_value<T>(value))));
    return true;
  }
  [[nodiscard]] constexpr node binder(builder& b, variable_id bound) const {
    return node::of_variable(bound, variable_use::let_function, add_variable_host(b, function, &apply));
  }
};

template <class Value, class P>
struct let_parser : expression<let_parser<Value, P>> {
  static constexpr parser_traits traits = with_variable<P>(1);
  using state = typename P::state;
  template <class State>
  using yields = values_of<P, State>;

  variable_reference used;
  Value value;
  P operand;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    const variable_id bound = variable_in(*b, used);
    b->add(value.binder(*b, bound), 1);
    b->open(node::of_binding(bound, variable_use::let_constant));
    operand.lower(b);
    b->close_binding();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    bind_variable(c, *here, at, at);
    at = operand.run(c, here + 1, at, out);
    Form::unbind_variable(c);
    return at;
  }
};

template <class Token>
using token_value = typename decltype(Token::read({}))::value_type;

template <class T, class Token>
concept holds_value_of = (is_text<T> ? is_text<token_value<Token>> : std::is_integral_v<token_value<Token>>);

/// `t.label(name)`, as a token.
template <class Token, class Text>
struct labelled_token : token_filter<labelled_token<Token, Text>, Token> {
  static constexpr parser_traits traits = Token::traits;
  using state = typename Token::state;

  Text name;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->open_label(name.view());
    this->subject.lower(b);
    b->close();
  }
  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> here, const char* at) const {
    return this->subject.match(c, here, at);
  }
};

template <class Token>
concept has_token_value = requires { Token::read({}); };

/// `After` is the layout of `lex(token)`, or else empty.
template <class T, class Token, class After, class P>
struct capture_parser : expression<capture_parser<T, Token, After, P>> {
  static constexpr std::uint32_t own_sites = is_text<T> ? 1 : 2;
  static constexpr parser_traits traits = with_variable<Token, After, P>(own_sites);
  using state = state_of<Token, After, P>;
  template <class State>
  using yields = joined<values_of<Token, State>, values_of<P, State>>;

  variable_reference used;
  Token subject;
  After after;
  P operand;

  static constexpr bool read(const any_function* /*unused*/, variable_value& value, std::string_view text) {
    const std::optional<token_value<Token>> found = Token::read(text);
    if (!found) return false;
    if constexpr (!is_text<T>) {
      using limits = std::numeric_limits<number_in<T>>;
      if (std::cmp_less(+*found, +(limits::min)()) || std::cmp_greater(+*found, +(limits::max)()))
        return false;
    }
    value = erased_value(static_cast<T>(*found));
    return true;
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    const variable_id bound = variable_in(*b, used);
    const host_id code = b->add_host({.on_variable = &read, .compared_bytes = 0});
    subject.lower(b);
    b->mark_captured();
    for (const variable_use use : {variable_use::fits, variable_use::capture}) {
      if (is_text<T> && use == variable_use::fits) continue;
      b->add(node::of_variable(bound, use, code), 1);
      b->attach_filter(b->last_token());
    }
    after.lower(b);
    b->mark_captured();
    b->open(node::of_binding(bound, variable_use::capture));
    operand.lower(b);
    b->close_binding();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    constexpr std::size_t split = size_of<values_of<Token, State>>;
    const sites<State, Form> own = here + Token::traits.sites;
    const char* const end = subject.match(c, here, at);
    if (end == nullptr) return nullptr;
    if (!is_text<T> && !filter_passes(c, *own, at, end))
      return is_matching<Out> ? nullptr : Form::reject_number(c, at, end);
    const char* next = subject.deliver(c, here, at, end, part_of<0, split>(out));
    if (next != nullptr) next = after.run(c, own + own_sites, next, dropping<Out>{});
    if (next == nullptr) return nullptr;
    bind_variable(c, *(own + (own_sites - 1)), at, end);
    next = operand.run(c, own + (own_sites + After::traits.sites), next,
                       part_of<split, size_of<values_of<P, State>>>(out));
    Form::unbind_variable(c);
    return next;
  }
};

template <class T, class F>
struct check_parser : leaf<check_parser<T, F>> {
  static constexpr parser_traits traits = with_variable<>(1);

  variable_reference used;
  boxed<F> predicate;

  static constexpr bool apply(const any_function* erased, variable_value& value, std::string_view /*text*/) {
    return static_cast<bool>(detail::call(unboxed<F>(erased), typed_value<T>(value)));
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add(node::of_variable(variable_in(*b, used), variable_use::check,
                             add_variable_host(*b, predicate, &apply)),
           1);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out /*out*/) const {
    return answer_of(c, *here, at) == 1 ? at : c.fail(at);
  }
};

template <class Token, class T, class F>
struct compared : token_filter<compared<Token, T, F>, Token> {
  static constexpr parser_traits traits = with_variable<Token>(1);
  static constexpr bool fits = std::is_invocable_v<const F&, T, const token_value<Token>&>;
  static_assert(fits, "augur: the function of .where(v, f) is called as f(v's value, the token's value)");
  using state = typename Token::state;

  variable_reference used;
  boxed<F> predicate;
  variable_use use;

  constexpr compared(Token judged, const variable_uses<T>& v, F f, variable_use how = variable_use::where)
      : token_filter<compared, Token>{{}, std::move(judged)},
        used(v.reference_),
        predicate{{}, std::move(f)},
        use(how) {}

  static constexpr bool apply(const any_function* erased, variable_value& value, std::string_view text) {
    const std::optional<token_value<Token>> found = Token::read(text);
    if constexpr (fits) return found && detail::call(unboxed<F>(erased), typed_value<T>(value), *found);
    return false;
  }

  template <class State>
  constexpr void lower(lowering<State> b) const {
    const variable_id id = variable_in(*b, used);
    this->subject.lower(b);
    b->add(node::of_variable(id, use, add_variable_host(*b, predicate, &apply)), 1);
    b->attach_filter(b->last_token());
  }
};

/// `again`, which yields nothing, and `take`, which yields its text.
template <variable_use Use, class... Text>
struct held_text : leaf<held_text<Use, Text...>, Text...> {
  static constexpr parser_traits traits = with_variable<>(1);

  variable_reference used;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add(node::of_variable(variable_in(*b, used), Use), 1);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at,
                            [[maybe_unused]] Out out) const {
    const char* const end = match_query(c, *here, at);
    if constexpr (sizeof...(Text) != 0) {
      if (end != nullptr) detail::yield(out, at, static_cast<std::size_t>(end - at));
    }
    return end;
  }
};

template <class T>
struct held_value : leaf<held_value<T>, T> {
  static constexpr parser_traits traits = with_variable<>(0);

  variable_reference used;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    note_value(b, variable_in(*b, used));
    b->add(node{node_type::sequence});
  }

  template <class State, class Form, class Out>
  constexpr const char* run([[maybe_unused]] context& c, sites<State, Form> /*here*/, const char* at,
                            [[maybe_unused]] Out out) const {
    if constexpr (wants_values<Out>)
      detail::yield(out, typed_value<T>(Form::present_value(c, *used.definition)));
    return at;
  }
};

/// The shape of the loop of `times`.
template <class P>
struct counted_by_variable {
  static constexpr std::uint32_t count_site = 1;
  static constexpr std::uint32_t head_site = 2;
  static constexpr std::uint32_t has_round_site = 3;
  static constexpr std::uint32_t count_down_site = 4;
  static constexpr std::uint32_t item_sites = 5;
  static constexpr parser_traits traits = with_variable<P>(item_sites);
  using state = typename P::state;
  using item_type = P;

  variable_reference used;
  P item;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    const variable_id id = variable_in(*b, used);
    b->add(node::of_variable(id, variable_use::may_count), 1);
    b->add(node::of_variable(id, variable_use::count), 1);
    b->open(node::of_binding(id, variable_use::count));
    b->open(node::of_times(), 1);
    b->add(node::of_variable(id, variable_use::has_round), 1);
    b->add(node::of_variable(id, variable_use::count_down), 1);
    item.lower(b);
    b->close();
    b->add(node::of_variable(id, variable_use::has_no_round));
    b->close_binding();
  }

  template <class State, class Form, class Sink>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, const Sink& sink) const {
    if (answer_of(c, *here, at) != 1) return c.fail(at);
    bind_variable(c, *(here + count_site), at, at);
    at = run_rounds(c, here, at, sink);
    Form::unbind_variable(c);
    return at;
  }

 private:
  /// The counter settles each choice. It is predicted all the same, which keeps scripts and twins in step.
  template <class State, class Form, class Sink>
  constexpr const char* run_rounds(context& c, sites<State, Form> here, const char* at,
                                   const Sink& sink) const {
    while (at != nullptr) {
      const std::uint8_t has_round = answer_of(c, *(here + has_round_site), at);
      if (has_round == unsettled) return c.fail(at);
      if constexpr (!is_matching<typename Sink::mode>) {
        if (decide_at(c, *(here + head_site), at) != 1U - has_round) return c.fail(at);
      }
      if (has_round == 0) break;
      bind_variable(c, *(here + count_down_site), at, at);
      at = sink.item(item, c, here + item_sites, at);
    }
    return at;
  }
};

}  // namespace augur::detail
