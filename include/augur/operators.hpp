#pragma once

// An expression grammar from a table of operators.
//
// It parses as the left-recursive rule with the same levels does. That rule's text is flat: operands, each
// after any prefix operators, with postfix and infix ones between. So this is one loop, and precedence only
// decides when to apply each operator, as in the shunting-yard algorithm. An operator stays open for as long
// as those that follow belong to its right operand. No length of chain takes more of the machine stack.

#include <augur/chain.hpp>

#include <array>
#include <tuple>
#include <vector>

namespace augur {
namespace detail {

template <part_role Role, class Op>
struct operator_level {
  static constexpr part_role role = Role;
  using operator_type = Op;

  Op op;
};

/// The open operators of one level. There is seldom more than one, and that one takes no allocation.
template <class T, class Function>
class open_operators {
 public:
  /// `left` is empty for a prefix operator. `outer` is the level of the operator that was innermost before.
  constexpr void open(std::optional<T>& left, Function&& function, std::size_t outer) {
    if (innermost_) others_.push_back(std::move(*innermost_));
    innermost_.emplace(entry{std::move(left), std::move(function), outer});
  }

  /// Applies the innermost to `operand`, in place. Gives its `outer`.
  template <part_role Role>
  constexpr std::size_t close(std::optional<T>& operand) {
    if constexpr (Role == part_role::prefix) {
      operand.emplace(apply_operation<T>(innermost_->function, std::move(*operand)));
    } else if constexpr (Role != part_role::postfix) {
      operand.emplace(
          apply_operation<T>(innermost_->function, std::move(*innermost_->left), std::move(*operand)));
    }
    const std::size_t outer = innermost_->outer;
    innermost_.reset();
    if (others_.empty()) return outer;
    innermost_.emplace(std::move(others_.back()));
    others_.pop_back();
    return outer;
  }

 private:
  struct entry {
    std::optional<T> left;
    Function function;
    std::size_t outer;
  };

  std::optional<entry> innermost_;
  std::vector<entry> others_;
};

template <class Atom, class... Levels>
struct operator_table : expression<operator_table<Atom, Levels...>> {
  static constexpr parser_traits traits = enclosing<Atom, typename Levels::operator_type...>(1);
  using state = state_of<Atom, typename Levels::operator_type...>;
  template <class State>
  using yields = returned<value_of<Atom, State>>;

  Atom atom;
  hana::basic_tuple<Levels...> levels;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    constexpr std::uint32_t decisions = 2U << lone_levels_before(outside);
    b->enter_block(decisions);
    b->open(node{node_type::operators}, decisions);
    b->leave_sites();
    lower_part(b, part_role::required, atom);
    hana::unpack(levels, [b](const Levels&... each) { (lower_part(b, each.role, each.op), ...); });
    b->close();
    if constexpr (!yields_nothing<Atom, State>) b->last().mark_effect();
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else if constexpr (yields_nothing<Atom, State>) {
      return walk(c, here, at, recogniser{});
    } else if constexpr (wants_values<Out>) {
      return walk(c, here, at, applier<State>{slot_of(out)});
    } else {
      std::optional<value_of<Atom, State>> unwanted;
      return walk(c, here, at, applier<State>{unwanted});
    }
  }

 private:
  /// In place of a level: the atom, the table's end, or no open operator.
  static constexpr std::size_t outside = sizeof...(Levels);
  static constexpr std::array<part_role, outside> roles{Levels::role...};
  static constexpr auto offsets = site_offsets<typename Levels::operator_type...>(1 + Atom::traits.sites);
  static constexpr bool has_prefixes = ((Levels::role == part_role::prefix) || ...);

  static_assert(outside < unsettled && (0 + ... + (Levels::role == part_role::non_associative ? 1 : 0)) <= 12,
                "augur: operators takes at most 254 levels, and at most 12 of infix_none");

  static constexpr std::uint32_t lone_levels_before(std::size_t level) {
    std::uint32_t found = 0;
    for (std::size_t i = 0; i < level; ++i) found += roles[i] == part_role::non_associative ? 1U : 0U;
    return found;
  }

  /// The level of each alternative of the decision before an operand, or of that after one.
  static constexpr std::array<std::uint8_t, outside + 1> levels_at(bool is_after_operand) {
    std::array<std::uint8_t, outside + 1> chosen{};
    std::size_t used = 0;
    for (std::size_t i = 0; i <= outside; ++i) {
      if (i == outside || (roles[i] != part_role::prefix) == is_after_operand)
        chosen[used++] = static_cast<std::uint8_t>(i);
    }
    return chosen;
  }

  template <class = void>
  static constexpr std::array<std::array<std::uint8_t, outside + 1>, 2> levels_after{levels_at(false),
                                                                                     levels_at(true)};

  /// Calls `use` with `level` as a constant.
  template <class Use>
  static constexpr void with_level(std::size_t level, Use use) {
    [&]<std::size_t... Is>(std::index_sequence<Is...>) {
      static_cast<void>(((level == Is && (use(std::integral_constant<std::size_t, Is>{}), true)) || ...));
    }(std::index_sequence_for<Levels...>{});
  }

  /// For an atom that yields nothing.
  struct recogniser {
    template <std::size_t Level, class P, class State, class Form>
    constexpr const char* run(const P& p, context& c, sites<State, Form> here, const char* at) const {
      return p.run(c, here, at, ignoring{});
    }

    constexpr void close_before(std::size_t /*level*/) const {}
  };

  template <class State>
  struct applier {
    static_assert((!yields_nothing<typename Levels::operator_type, State> && ...),
                  "augur: an operator must yield a function; write op.to(std::plus{})");
    using value = value_of<Atom, State>;

    constexpr explicit applier(std::optional<value>& result) : operand(result) {}

    std::optional<value>& operand;
    std::tuple<open_operators<value, value_of<typename Levels::operator_type, State>>...> open;
    std::size_t innermost = outside;

    template <std::size_t Level, class P, class Form>
    constexpr const char* run(const P& p, context& c, sites<State, Form> here, const char* at) {
      if constexpr (Level == outside) {
        return run_into(p, c, here, at, operand);
      } else {
        std::optional<value_of<P, State>> function;
        at = run_into(p, c, here, at, function);
        if (at == nullptr) return nullptr;
        if constexpr (roles[Level] == part_role::postfix) {
          operand.emplace(apply_operation<value>(*function, std::move(*operand)));
        } else {
          std::get<Level>(open).open(operand, std::move(*function), std::exchange(innermost, Level));
          operand.reset();
        }
        return at;
      }
    }

    /// Applies the open operators whose right operand does not take one of this level.
    constexpr void close_before(std::size_t level) {
      while (innermost < level
             || (innermost == level && level != outside && roles[level] != part_role::right)) {
        with_level(innermost, [this](auto closed) {
          innermost = std::get<closed()>(open).template close<roles[closed()]>(operand);
        });
      }
    }
  };

  /// Inlined, it makes g++ warn that the empty `open_operators` may be read.
  template <class State, class Form, class Values>
  AUGUR_NOINLINE constexpr const char* walk(context& c, sites<State, Form> here, const char* at,
                                            Values&& values) const {
    std::uint32_t barred = 0;
    std::size_t operands = 0;  // 1 after an operand, and 0 before one
    const auto decision = [&]() -> decltype(auto) {
      return *(here.block() + (std::size_t{2} * barred + operands));
    };
    while (at != nullptr) {
      const std::uint32_t chosen = operands == 1 || has_prefixes ? decide_at(c, decision(), at) : 0;
      if (chosen == none) return nullptr;
      const std::size_t level = levels_after<>[operands][chosen];
      if (operands == 1) values.close_before(level);
      if (level == outside) {
        if (std::exchange(operands, 1) == 1) return at;
        at = in_frame(c, decision().place(),
                      [&] { return values.template run<outside>(atom, c, here + 1, at); });
        continue;
      }
      with_level(level, [&](auto taken) {
        constexpr std::size_t index = decltype(taken)::value;
        constexpr std::uint32_t tighter = lone_levels_before(index);
        barred = barred_after(barred, roles[index], tighter);
        operands = roles[index] == part_role::postfix ? 1 : 0;
        at = in_frame(c, decision().place(), [&] {
          return values.template run<index>(hana::at_c<index>(levels).op, c, here + offsets[index], at);
        });
      });
    }
    return nullptr;
  }
};

template <part_role Role, class... Ops>
constexpr auto make_level(Ops&&... ops) {
  return operator_level<Role, decltype(choice(std::forward<Ops>(ops)...))>{choice(std::forward<Ops>(ops)...)};
}

}  // namespace detail

/// A level of `operators` that stand before their operand. Each yields a function of one value.
template <detail::operand... Ops>
constexpr auto prefix(Ops&&... ops) {
  return detail::make_level<detail::part_role::prefix>(std::forward<Ops>(ops)...);
}

/// A level of `operators` that stand after their operand. Each yields a function of one value.
template <detail::operand... Ops>
constexpr auto postfix(Ops&&... ops) {
  return detail::make_level<detail::part_role::postfix>(std::forward<Ops>(ops)...);
}

/// A level of `operators` that group to the left. Each yields a function of two values.
template <detail::operand... Ops>
constexpr auto infix_left(Ops&&... ops) {
  return detail::make_level<detail::part_role::left>(std::forward<Ops>(ops)...);
}

/// A level of `operators` that group to the right. Each yields a function of two values.
template <detail::operand... Ops>
constexpr auto infix_right(Ops&&... ops) {
  return detail::make_level<detail::part_role::right>(std::forward<Ops>(ops)...);
}

/// A level of `operators` that do not chain: two of them need a looser operator between them.
template <detail::operand... Ops>
constexpr auto infix_none(Ops&&... ops) {
  return detail::make_level<detail::part_role::non_associative>(std::forward<Ops>(ops)...);
}

/// Expressions over `atom`, as a left-recursive rule with these levels parses them. The first binds tightest.
template <detail::operand Atom, detail::part_role... Roles, class... Ops>
constexpr detail::parser_expression auto operators(Atom&& atom,
                                                   detail::operator_level<Roles, Ops>... levels) {
  if constexpr (sizeof...(Ops) == 0) {
    return detail::as_parser(std::forward<Atom>(atom));
  } else {
    auto operand = detail::as_parser(std::forward<Atom>(atom));
    return detail::operator_table<decltype(operand), detail::operator_level<Roles, Ops>...>{
        {}, std::move(operand), detail::hana::basic_tuple<decltype(levels)...>{std::move(levels)...}};
  }
}

}  // namespace augur
