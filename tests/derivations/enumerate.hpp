// Lists the derivations of one text from the top down. A table of what can match where, which knows
// nothing of precedence or of going round, keeps the search out of dead ends.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <exception>
#include <map>
#include <optional>
#include <string_view>

#include "derivation.hpp"
#include "oracle/functions.hpp"

namespace derivations {

struct too_many_derivations : std::exception {};

/// A bit for each offset in the text.
using offsets = std::uint32_t;
inline constexpr std::size_t longest_text = 30;

inline bool contains(offsets all, std::size_t at) { return (all >> at & 1U) != 0; }

enum class listing : std::uint8_t {
  all,
  // Only the first for each stretch of text, except that corners are all kept apart. A later one is never
  // part of the first derivation of the whole.
  firsts,
};

/// The constructor and `derive` may throw `too_many_derivations`.
class enumerator {
 public:
  /// With no state, every predicate passes.
  enumerator(const network& net, std::string_view text, std::optional<oracle::parse_state> fixed_state,
             listing wanted);

  /// Where a match of the start can end, if there were no precedence.
  [[nodiscard]] offsets ends() const { return ends_[0][0]; }

  /// The start's derivations that do not go round and that precedence allows. They last as long as this.
  const derivation_list& derive(std::size_t end) { return derive(0, 0, end, 0); }

  /// From here on it lists what a forest holds. Guards keep their answers.
  void list_forest(bool by_precedence);

  /// The furthest offset that any derivation comes to outside lookaheads, if there were no precedence.
  std::size_t furthest();

  [[nodiscard]] bool precedence_forbade_any() const { return has_forbidden_; }
  [[nodiscard]] bool cut_a_cycle() const { return has_cut_cycle_; }
  [[nodiscard]] bool cut_an_empty_round() const { return has_cut_round_; }

 private:
  /// A bit for each rule whose match is open over the same text.
  using rule_set = std::size_t;

  void fill_table(std::size_t at, const std::vector<std::size_t>& group);
  offsets ends_of_state(const state& s, std::size_t at);
  offsets ends_from(std::size_t id, std::size_t at, std::size_t empty_rounds);
  const derivation* longest_match(std::size_t body, std::size_t at);
  const derivation_list& derive(std::size_t m, std::size_t begin, std::size_t end, rule_set open);
  derivation_list corners(const item& call, rule_set open);
  const derivation_list& operands(const derivation& so_far, const item& call, rule_set open);
  void extend(derivation& so_far, std::size_t id, std::size_t at, std::size_t empty_rounds, rule_set open,
              derivation_list& found);
  void extend_by_call(derivation& so_far, item call, std::size_t empty_rounds, rule_set open,
                      derivation_list& found);

  const network* net_;
  std::string_view text_;
  std::optional<oracle::parse_state> fixed_state_;
  listing wanted_;
  bool is_forest_ = false;
  bool has_precedence_ = true;
  std::size_t effort_left_;
  std::vector<std::vector<offsets>> ends_;       // by offset and machine
  std::vector<std::vector<offsets>> ends_from_;  // by offset, and by state with its empty rounds
  std::map<std::array<std::size_t, 2>, const derivation*> longest_;
  std::map<std::array<std::size_t, 4>, derivation_list> derived_;
  std::map<std::array<std::size_t, 4>, derivation_list> operands_;
  std::deque<derivation> store_;
  bool has_forbidden_ = false;
  bool has_cut_cycle_ = false;
  bool has_cut_round_ = false;
};

}  // namespace derivations
