// Reads a decision's lookahead DFA out of the cache, as any parse may, without a lock.

#include "inspect/dfa_picture.hpp"

#include "diagnose/quoting.hpp"
#include "inspect/dot.hpp"
#include "predict/frames.hpp"

#include <range/v3/algorithm/max.hpp>

#include <map>
#include <set>

namespace augur::detail {
namespace {

using keyed_edges = std::vector<std::pair<std::uint64_t, edge>>;

keyed_edges known_edges(const generation& dfa, const dfa_state& state) {
  keyed_edges edges;
  dfa.for_each_edge(state, [&](std::uint64_t key, edge next) { edges.emplace_back(key, next); });
  return edges;
}

/// Holds the generation, so that the states stay.
struct reachable_states {
  reachable_states(const inspection& subject, std::span<const state_id> decisions, std::size_t most)
      : held(subject.assembled->lookahead.current()) {
    const auto add = [&](edge next) {
      if (next.bits != 0 && !next.has(edge::is_final) && states.size() < most
          && numbers.try_emplace(next.target(), states.size()).second)
        states.push_back(next.target());
    };
    for (const state_id id : decisions) add(start_of(subject, id));
    for (std::size_t done = 0; done < states.size();) {
      for (const auto& [key, next] : known_edges(*held, *states[done++])) add(next);
    }
  }

  [[nodiscard]] edge start_of(const inspection& subject, state_id decision) const {
    const start_id start = subject.grammar.start_of(decision, scan_mode::whole);
    return {held->starts()[index_of(start)].load(std::memory_order_acquire)};
  }

  std::shared_ptr<generation> held;
  std::vector<const dfa_state*> states;
  std::unordered_map<const dfa_state*, std::size_t> numbers;
};

class dfa_painter {
 public:
  static constexpr std::size_t most_states = 200;

  dfa_painter(const inspection& subject, decision_id id)
      : subject_(subject),
        grammar_(subject.grammar),
        where_(subject.decisions[id].shown),
        decision_(widest(subject.decisions[id].states)),
        reached_(subject, {&decision_, 1}, most_states) {}

  std::string run() && {
    for (const dfa_state* const state : reached_.states)
      graph_.node(question_of(*state), state->needs == need::byte ? "circle" : "ellipse");
    const std::size_t start =
        graph_.node(printable(where_.rule.name) + ": " + shortened(where_.text, 60), "plaintext");
    if (const edge first = reached_.start_of(subject_, decision_); first.bits != 0)
      graph_.arrow(start, node_for(first));
    for (std::size_t index = 0; index < reached_.states.size(); ++index)
      draw_edges(index, *reached_.states[index]);
    return std::move(graph_).finish();
  }

 private:
  /// Of a left-recursive rule's levels, the one with all the operators.
  [[nodiscard]] state_id widest(const std::vector<state_id>& states) const {
    return ranges::max(states, {}, [this](state_id id) { return grammar_.net.states[id].target_count(); });
  }

  std::size_t node_for(edge next) {
    if (const auto known =
            next.has(edge::is_final) ? reached_.numbers.end() : reached_.numbers.find(next.target());
        known != reached_.numbers.end())
      return known->second;
    const std::vector<std::uint32_t>& alternatives = subject_.decisions.at(decision_)->alternatives;
    const bool has_chosen = next.has(edge::is_final) && next.verdict() < alternatives.size();
    std::string label = !next.has(edge::is_final) ? "(more states)" : "(no alternative)";
    if (has_chosen) label = shortened(where_.alternatives[alternatives[next.verdict()]], 60);
    const auto [known, is_new] = endings_.try_emplace({has_chosen ? next.verdict() : edge::dead, label});
    if (is_new) known->second = graph_.node(label, "box");
    return known->second;
  }

  [[nodiscard]] std::string question_of(const dfa_state& state) const {
    switch (state.needs) {
      case need::word: return "word";
      case need::spaced_byte: return "layout";
      case need::real_frame: return "caller";
      case need::push: return "enter";
      case need::pop: return "return";
      case need::toll: return "toll";
      case need::bind: return "bind";
      case need::unbind: return "unbind";
      case need::sleep:
      case need::wake: return "wait";
      case need::answer: {
        if (grammar_.net.is_layout(grammar_.net.queries[state.asked()])) return "layout";
        constexpr std::array names{"token",   "lookahead", "except",    "where", "when",
                                   "scanner", "word",      "character", "empty", "variable"};
        return names.at(static_cast<std::size_t>(grammar_.net.queries[state.asked()].kind));
      }
      default: return {};
    }
  }

  [[nodiscard]] std::string caller_of(frame_id frame) const {
    const frame_kinds frames{grammar_};
    if (!frames.is_place(frame) || frames.place_of(frame) == grammar_.net.before_end) return "(outermost)";
    return printable(subject_.written[grammar_.net.machine_at(frames.place_of(frame)).written].place.name);
  }

  [[nodiscard]] std::string answer_of(const dfa_state& state, std::uint64_t key) const {
    const auto low = static_cast<std::uint32_t>(key);
    if (state.needs == need::real_frame) return caller_of(frame_id{low});
    if (state.needs == need::word)
      return low > other_word ? in_quotes(grammar_.words_of(grammar_.net.queries[state.asked()]).text(low))
                              : std::array{"no", "<identifier>"}.at(low);
    if (state.needs == need::answer && grammar_.net.is_layout(grammar_.net.queries[state.asked()]))
      return std::array{"unclosed", "none", "some"}.at(low);
    if (state.needs == need::answer) return low == 0 ? "no" : "yes";
    return {};
  }

  void draw_edges(std::size_t from, const dfa_state& state) {
    std::map<std::size_t, std::pair<symbol_set, std::set<std::string>>> by_target;
    for (const auto& [key, next] : known_edges(*reached_.held, state)) {
      auto& [symbols, answers] = by_target[node_for(next)];
      if (state.reads_byte()) {
        symbols |= grammar_.symbols.in(state.known.mode)[key].members;
      } else {
        answers.insert(answer_of(state, key));
      }
    }
    for (auto& [to, labels] : by_target) {
      range_set bytes;
      labels.first.for_each([&](std::size_t symbol) {
        if (symbol != end_symbol)
          bytes.append({static_cast<char32_t>(symbol), static_cast<char32_t>(symbol)});
      });
      std::string label = bytes.empty() ? "" : class_of(bytes, true, 8);
      if (labels.first[end_symbol]) labels.second.emplace("<end of input>");
      for (const std::string& each : labels.second) label.append(label.empty() ? "" : " ").append(each);
      graph_.arrow(from, to, shortened(label, 60));
    }
  }

  const inspection& subject_;
  const program& grammar_;
  const decision& where_;
  state_id decision_;
  reachable_states reached_;
  dot_graph graph_{"rankdir=LR; node [fontname=monospace, width=0.25]; edge [fontname=monospace];"};
  std::map<std::pair<std::uint32_t, std::string>, std::size_t> endings_;  // alternatives may look alike
};

}  // namespace

std::size_t count_states(const inspection& subject, decision_id decision) {
  return reachable_states{subject, subject.decisions[decision].states, ~std::size_t{0}}.states.size();
}

}  // namespace augur::detail

std::optional<std::string> augur::inspector::lookahead_dot(std::size_t decision_number) const {
  if (decision_number >= inside_->decisions.size()) return std::nullopt;
  return detail::dfa_painter{*inside_, detail::id_at<detail::decision_id>(decision_number)}.run();
}
