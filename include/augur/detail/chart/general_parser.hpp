#pragma once

// Takes over the stretch that tables and the DFA cannot settle cheaply, and hands its choices back, as the
// LLLR method does.

#include <augur/detail/chart/first_derivation.hpp>

#include <optional>

namespace augur::detail {

/// The choices from a decision on, of which there are none if no alternative is viable. Nothing if it gives
/// up.
template <class Account>
constexpr std::optional<typename Account::script> write_script(typename Account::session_type& s,
                                                               const chart_question& asked) {
  recogniser<Account> found{s, asked};
  typename Account::script made;
  if (!found.run()) return std::nullopt;
  if ((found.is_complete || found.bottleneck != nullptr)
      && !derivation_writer{s.grammar, found, asked, made}.run())
    return std::nullopt;
  made.end = found.bottleneck;
  return made;
}

}  // namespace augur::detail
