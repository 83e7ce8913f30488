#include "diagnose/openings.hpp"

#include "diagnose/expectations.hpp"
#include "diagnose/quoting.hpp"

namespace augur::detail {
namespace {

constexpr std::size_t most_openings = 2;

/// Empty for what a reader would not know as a token.
std::string opening_of(const network& net, const atn_state& state) {
  if (state.is(op::terminal)) return in_quotes(net.text_of(state));
  return net.asks(state, query_kind::word) ? "identifier" : "";
}

}  // namespace

std::map<std::string, std::set<std::string>> few_openings(const program& grammar,
                                                          const failure_search& search,
                                                          std::span<const item> failures, const char* at) {
  const network& net = grammar.net;
  std::map<std::string, std::set<std::string>> by_rule;
  const auto note = [&](state_id opener, const std::string& opening) {
    if (const text_id name = name_given_by(grammar, opener); name != none)
      by_rule[std::string{net.tree.text(name)}].insert(opening);
  };
  std::vector<std::pair<scope_id, std::string>> pending;
  for (const item& each : failures) {
    const atn_state& state = net.states[each.place];
    if (each.within == none || search[each.within].is_layout || net.asks(state, query_kind::lookahead))
      continue;
    pending.emplace_back(each.within, search[each.within].token == none ? opening_of(net, state) : "");
    if (net.asks(state, query_kind::word) && net.states[after_layout(grammar, state.next)].is(op::stop))
      note(search[each.within].out.opener, "");
  }
  std::map<scope_id, std::set<std::string>> by_scope;
  while (!pending.empty()) {
    const auto [id, opening] = std::move(pending.back());
    pending.pop_back();
    if (id == none || search[id].began != at || by_scope[id].size() > most_openings
        || !by_scope[id].insert(opening).second)
      continue;
    for (const way_back& back : search.ways_back(id)) {
      const bool is_label =
          name_given_by(grammar, back.opener) != none && net.states[back.opener].is(op::label);
      note(back.opener, pending.emplace_back(back.outer, is_label ? "" : opening).second);
    }
  }
  std::erase_if(by_rule, [](const auto& each) {
    return each.second.size() > most_openings || each.second.contains("");
  });
  return by_rule;
}

}  // namespace augur::detail
