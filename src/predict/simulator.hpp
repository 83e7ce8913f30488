#pragma once

// Computes the DFA's edges by simulating the ATN.
//
// One subparser starts for each alternative, and all move in step until one alternative is left. At each
// position they learn the next byte, then the answers to any queries that they wait on, then any frames that
// parked ones need. Each of those is an edge, so all of it is cached, the use of the real stack included.
// Then those that can consume do so.
//
// Two things complicate that. Subparsers may consume different lengths, say a token and one byte; each group
// then *sleeps* until the scan reaches its end. And under nesting, ever deeper stacks would give ever new
// states. So where all stacks pass through one node, what lies from there down is cut off and *pushed*, and
// the scan goes on in a state that every decision and context shares.

#include "predict/closure.hpp"
#include "predict/generation.hpp"

namespace augur::detail {

//
// A state knows no variable's value. The scan keeps one chain of bindings, and a subparser's *distance* is
// how many of those it is outside. So subparsers may differ in how far they have come into nested bindings.
// If they need two chains, the chart takes over.

/// Holds scratch space only. Needs the cache's lock.
class simulator {
 public:
  explicit simulator(const program& grammar) : grammar_(grammar), closure_(grammar) {}

  edge start(generation& dfa, start_id number);

  /// For `need::pop`, `key` is the address of `bottom`.
  edge step(generation& dfa, const dfa_state& from, std::uint64_t key, const dfa_state* bottom);

 private:
  void prepare(generation& dfa, const knowledge& known);
  stack_id frames_on(const route_set& routes, hop_id last, std::uint32_t mark);
  edge follow(const dfa_state& from, std::uint64_t key, const dfa_state* bottom);
  edge with_toll(edge next, std::uint64_t digest);
  void move_on(configuration& consumed);

  edge pop(const dfa_state& bottom);
  edge wake(std::uint32_t sleeper, std::uint32_t joined);
  edge bind(query_id binder);
  edge unbind();
  void age_answers(int change);
  edge resolve();
  edge await_binding(std::uintptr_t how);
  edge advance(std::uintptr_t how);
  edge rest(std::uintptr_t how);
  edge push(stack_id junction, std::uintptr_t how);
  void step_over_layout();
  const dfa_state* resting_state();

  [[nodiscard]] std::uint32_t verdict() const;
  [[nodiscard]] posed_query open_query() const;
  [[nodiscard]] posed_query last_jump() const;
  [[nodiscard]] sleep_source source_of(const configuration& waiting) const;
  [[nodiscard]] stack_id cut_point();
  [[nodiscard]] bool seeks_ends() const { return mode_ == scan_mode::inner || is_skim_; }
  [[nodiscard]] bool is_viable(const configuration& each) const { return each.place == grammar_.net.viable; }
  [[nodiscard]] bool is_binding(const configuration& each) const {
    return each.sleeper == 0 && grammar_.net.states[each.place].is(op::bind);
  }
  [[nodiscard]] knowledge known() const {
    return {configurations_, answers_, symbol_class_, mode_, is_skim_};
  }

  const program& grammar_;
  closure closure_;
  generation* dfa_ = nullptr;

  std::vector<configuration> configurations_;
  std::vector<configuration> waiting_;
  std::vector<known_answer> answers_;
  std::vector<sleep_source> sources_;
  std::vector<stack_id> sets_;  // that the step has made, pushed ones too
  std::vector<stack_id> sources_of_step_;
  std::size_t places_visited_ = 0;
  posed_query layout_;  // that the subparsers have stepped over, and the scan has not
  std::uint32_t symbol_class_ = none;
  scan_mode mode_ = scan_mode::whole;
  bool is_skim_ = false;
};

}  // namespace augur::detail
