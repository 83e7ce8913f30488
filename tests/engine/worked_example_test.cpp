#include "unit/support.hpp"

#include "parse/engine.hpp"
#include "predict/predictor.hpp"

TEST_CASE("the architecture's example goes through the DFA states that it lists") {
  using detail::need;
  const grammar g;
  rule<> s{g, "S"};
  rule<> a{g, "A"};
  s = a >> 'c' | a >> 'd';
  a = 'a' >> a | 'b';
  const parser<> p = detail::parser_access::tuned<void, void>(s, {}, {.skims = false});
  REQUIRE(p.parse("aabd"));

  detail::engine& engine = *detail::parser_access::engine_of(p);
  const detail::program& linked = engine.grammar;
  detail::session reading{engine.linkage_for(detail::scan_mode::whole).source(engine.lookahead), "", nullptr};
  const detail::state_id decision = linked.net.entry_of(detail::machine_id{1});
  const auto on = [&](const detail::dfa_state* from, unsigned char byte) {
    REQUIRE(from->needs == need::byte);
    return from->indexed(linked.symbols.in(from->known.mode).class_of(byte)).target();
  };

  const detail::dfa_state* const first =
      find_start(reading, linked.start_of(decision, detail::scan_mode::whole)).target();
  const detail::dfa_state* const pushing = on(first, 'a');
  REQUIRE(pushing->needs == need::push);
  const detail::dfa_state* const inside = pushing->only_edge().target();
  CHECK(on(inside, 'a') == inside);
  const detail::dfa_state* const parked = on(on(inside, 'b'), 'd');
  REQUIRE(parked->needs == need::pop);
  const detail::edge last = parked->hashed(reinterpret_cast<std::uintptr_t>(pushing->bottom));
  CHECK(last.has(detail::edge::is_final));
  CHECK(last.verdict() == 1);
}
