#pragma once

// What the general parser works with in constant evaluation. The text is whole and the compiler bounds the
// work, so this is a session with no cache, no feed and no budget.

#include <augur/detail/chart/general_parser.hpp>
#include <augur/detail/predict/empty_ways.hpp>
#include <augur/detail/static/collector.hpp>

namespace augur::detail {

/// With what a `program` has for those who follow the ATN. No queries are merged.
struct constant_program : static_program {
  struct unmerged {
    constexpr query_id operator[](query_id id) const { return id; }
  };

  unmerged same_query;

  [[nodiscard]] static constexpr query_id query_at(const atn_state& ask) { return ask.asked(); }

  [[nodiscard]] constexpr bool passes(const atn_state& ask, std::uint32_t answer) const {
    return is_wanted(net, source, ask, answer);
  }
};

struct constant_session {
  struct whole_text {
    const char* const& end;

    [[nodiscard]] static constexpr bool may_grow() { return false; }
    [[nodiscard]] constexpr bool await_byte(const char* at) const { return at != end; }
    [[nodiscard]] constexpr bool await_bytes(const char* at, std::uint64_t count) const {
      return count <= static_cast<std::uint64_t>(end - at);
    }
    static constexpr void await_character(const char* /*at*/) {}
    static constexpr void look_at(const char* /*at*/) {}
  };

  struct no_budget {
    static constexpr std::size_t bytes_per_step = 1;
    std::size_t work = 0;

    [[nodiscard]] static constexpr bool is_exceeded() { return false; }
    [[nodiscard]] static constexpr bool is_work_low() { return true; }
    [[nodiscard]] static constexpr std::size_t allowed() { return ~std::size_t{0}; }
    static constexpr void locate_overrun(const char* /*at*/, machine_id /*machine*/) {}
    static constexpr auto recurse(auto step) { return step(); }
  };

  constexpr constant_session(const constant_program& assembled, const char* text_end)
      : grammar(assembled), end(text_end) {}
  constant_session(const constant_session&) = delete;
  constant_session& operator=(const constant_session&) = delete;
  constexpr ~constant_session() = default;

  const constant_program& grammar;
  const char* end;
  whole_text text{end};
  no_budget spent;
  binding_table bindings{~std::size_t{0}};
  binding_id bound = unbound;

  // While an error is being located: how far whole literals and tokens have come, outside lookaheads.
  const char* furthest = nullptr;
  id_vector<state_id, char> is_inside_literal;

  [[nodiscard]] constexpr std::size_t symbol(const char* at) const {
    return at == end ? end_symbol : byte_at(at);
  }
  [[nodiscard]] static constexpr bool widen_budget() { return true; }
};

constexpr void sweep_bindings(constant_session& /*s*/) {}

struct constant_account {
  using session_type = constant_session;
  template <class T>
  using list = lean_vector<T>;
  using chart = basic_chart<lean_vector>;
  using script = basic_script<lean_vector>;

  constant_session& s;

  constexpr constant_account(constant_session& opened, const chart_question& /*asked*/) : s(opened) {}

  constexpr void note_step(state_id place, const char* end) const {
    if (s.furthest != nullptr && s.is_inside_literal[place] == 0) s.furthest = (std::max)(s.furthest, end);
  }

  [[nodiscard]] static constexpr std::size_t max_depth() { return ~std::size_t{0}; }
  static constexpr void exceed_depth() {}
  static constexpr bool spend(std::size_t /*work*/, std::size_t /*bytes*/, const char* /*at*/) {
    return true;
  }
};

// These are templates only so that a program which parses nothing in constant evaluation does not compile
// them.

template <std::same_as<constant_session> Session>
constexpr reply ask_outside(Session& s, query_id id, std::uint32_t distance, const char* at);

/// The end of the longest match of a token's or lookahead's machine, or of any; null if it has none.
template <class Account = constant_account>
constexpr const char* match_machine(typename Account::session_type& s, const query& asked, const char* at) {
  recogniser<Account> found{s,
                            {.place = s.grammar.net.entry_of(asked.machine),
                             .mode = scan_mode::inner,
                             .at = at,
                             .stops_early = asked.kind != query_kind::token}};
  const char* const furthest = s.furthest;
  found.run();
  if (asked.kind != query_kind::token) s.furthest = furthest;
  return found.match_end;
}

template <std::same_as<constant_session> Session>
constexpr bool filter_accepts(Session& s, const query& filter, const char* from, const char* to) {
  if (filter.kind == query_kind::variable) return variable_accepts(s, filter, {from, to});
  if (filter.kind == query_kind::where) {
    const host& code = s.grammar.source.hosts[filter.host];
    return code.function(code.callable, nullptr, {from, to}) != 0;
  }
  const char* const whole_end = std::exchange(s.end, to);
  const bool is_excluded = match_machine(s, filter, from) != nullptr;
  s.end = whole_end;
  return !is_excluded;
}

template <std::same_as<constant_session> Session>
constexpr reply ask_outside(Session& s, query_id id, std::uint32_t distance, const char* at) {
  if (const std::uint8_t settled = s.grammar.next.settled(id)[s.symbol(at)]; settled != unsettled)
    return {settled, at};
  const rebinding outside{s, s.bindings.outer(s.bound, distance)};
  const query& asked = s.grammar.net.queries[id];
  if (asked.subject != none) {
    // A filter passes what its token will refuse anyway.
    const query& subject = s.grammar.net.queries[asked.subject];
    const char* const furthest = s.furthest;
    const reply token = ask_outside(s, asked.subject, 0, at);
    s.furthest = furthest;
    const bool is_match = subject.kind == query_kind::word
                              ? s.grammar.source.lexicons[subject.lexicon].words.is_identifier(token.answer)
                              : token.answer != no_match;
    return {!is_match || filter_accepts(s, asked, at, token.end) ? 1U : 0U, at};
  }
  switch (asked.kind) {
    case query_kind::token: {
      const char* const end = match_machine(s, asked, at);
      return end != nullptr ? matched(at, end) : reply{};
    }
    case query_kind::lookahead: return {match_machine(s, asked, at) != nullptr ? 1U : 0U, at};
    case query_kind::word: {
      const word found = s.grammar.source.lexicons[asked.lexicon].words.read(at, s.end);
      return {found.id, found.end};
    }
    case query_kind::scanner: {
      const host& code = s.grammar.source.hosts[asked.host];
      const std::size_t length =
          may_start(s, asked, at) ? code.function(code.callable, nullptr, {at, s.end}) : 0;
      return length != 0 && length <= static_cast<std::size_t>(s.end - at) ? matched(at, at + length)
                                                                           : reply{};
    }
    case query_kind::empty_way: {
      lean_vector<forced_choice> way;
      return {find_empty_way(s, asked.corner, at, way) ? 1U : 0U, at};
    }
    default: AUGUR_ASSERT(asked.kind == query_kind::variable); return ask_variable(s, asked, at);
  }
}

}  // namespace augur::detail
