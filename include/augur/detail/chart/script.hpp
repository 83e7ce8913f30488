#pragma once

#include <augur/detail/ids.hpp>
#include <augur/detail/lean_vector.hpp>

namespace augur::detail {

/// The choices that the general parser has made for a stretch of input, in order. It leaves out those that
/// the next byte settles.
template <template <class...> class List>
struct basic_script {
  struct choice {
    const char* at;
    state_id decision;
    std::uint32_t taken;
  };

  List<choice> choices;

  /// For each call of a goal that is planned, in order: all that it chooses itself.
  List<lean_vector<std::uint32_t>> plans;
  const char* end = nullptr;  // of the stretch; null if the parse is complete within it

  /// What was chosen at `decision`, or `none`. `next` is the first choice that the parse has not passed.
  constexpr std::uint32_t take(std::size_t& next, state_id decision, const char* at) const {
    while (next < choices.size() && choices[next].at < at) ++next;
    for (std::size_t index = next; index < choices.size() && choices[index].at == at; ++index) {
      if (choices[index].decision != decision) continue;
      next = index + 1;
      return choices[index].taken;
    }
    return none;
  }
};

}  // namespace augur::detail
