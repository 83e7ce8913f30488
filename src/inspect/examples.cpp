#include "inspect/examples.hpp"

#include "inspect/ambiguity.hpp"
#include "inspect/sentences.hpp"

#include <range/v3/algorithm/find.hpp>

#include <map>
#include <unordered_set>

namespace augur::detail {
namespace {

constexpr std::size_t sentences_in_order = 20'000;
constexpr std::size_t longest_in_order = 40;
constexpr std::size_t random_sentences = 2000;
constexpr std::size_t longest_at_random = 40;

/// For each of the two searches. A very ambiguous grammar uses it up in a few sentences, which show enough.
constexpr std::size_t most_work = 30'000'000;

/// Makes each series of choices in turn, as an odometer does.
class odometer {
 public:
  std::size_t choose(std::size_t count) {
    if (used_ == wheels_.size()) wheels_.emplace_back(0, count);
    return wheels_[used_++].first;
  }

  /// False after the last.
  bool turn() {
    used_ = 0;
    while (!wheels_.empty() && ++wheels_.back().first == wheels_.back().second) wheels_.pop_back();
    return !wheels_.empty();
  }

 private:
  std::vector<std::pair<std::size_t, std::size_t>> wheels_;
  std::size_t used_ = 0;
};

class example_finder {
 public:
  explicit example_finder(const inspection& subject) : subject_(subject), maker_(subject.grammar) {}

  std::vector<ambiguous_input> run() && {
    std::vector<ambiguous_input> all;
    if (maker_.least_length() >= length_algebra::endless) return all;
    try_in_order();
    work_ = 0;
    const sentence_maker::chooser choose = seeded_chooser(1);
    for (std::size_t done = 0; done < random_sentences && has_work_left(); ++done)
      try_sentence(maker_.make({maker_.least_length() + longest_at_random, done % 2 == 0}, choose));
    for (auto& [number, each] : found_) all.push_back(std::move(each));
    return all;
  }

 private:
  [[nodiscard]] bool has_work_left() const { return work_ < most_work; }

  void try_in_order() {
    std::size_t left = sentences_in_order;
    for (std::size_t length = maker_.least_length();
         length <= maker_.least_length() + longest_in_order && left > 0 && has_work_left(); ++length) {
      odometer choices;
      const sentence_maker::chooser choose = [&](std::size_t count) { return choices.choose(count); };
      do {
        const sentence made = maker_.make({length, false, false}, choose);
        if (maker_.length() == length) try_sentence(made);
      } while (--left > 0 && has_work_left() && choices.turn());
    }
  }

  [[nodiscard]] std::vector<ambiguity> ambiguities_in(const std::string& text) {
    witness seen{subject_, text};
    // Most sentences have one derivation, and then need no walk.
    const bool needs_state = seen.grammar.has_action_points;
    const forest_graph graph = !needs_state || seen.check() ? seen.forest() : forest_graph{};
    const bool matches = graph.is_ambiguous && (needs_state || seen.check());
    work_ += seen.work();
    return matches ? find_ambiguities(subject_, seen, graph, text, 8) : std::vector<ambiguity>{};
  }

  [[nodiscard]] std::optional<ambiguous_input> example_of(std::size_t decision, std::string text) {
    std::vector<ambiguity> all = ambiguities_in(text);
    const auto same = ranges::find(all, decision, [](const ambiguity& each) { return each.where.number; });
    return same == all.end() ? std::nullopt
                             : std::optional{ambiguous_input{std::move(text), std::move(*same)}};
  }

  void try_sentence(const sentence& pieces) {
    if (!tried_.insert(text_of(pieces)).second) return;
    for (const ambiguity& each : ambiguities_in(text_of(pieces))) {
      if (!found_.contains(each.where.number)) shrink(each.where.number, pieces);
    }
  }

  /// Drops stretches for as long as the decision stays ambiguous.
  void shrink(std::size_t decision, const sentence& pieces) {
    for (std::size_t count = pieces.size(); count > 0 && has_work_left(); --count) {
      for (std::size_t first = 0; first + count <= pieces.size(); ++first) {
        sentence shorter = pieces;
        shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(first),
                      shorter.begin() + static_cast<std::ptrdiff_t>(first + count));
        if (example_of(decision, text_of(shorter))) return shrink(decision, shorter);
      }
    }
    const std::string text = text_of(pieces);
    std::optional<ambiguous_input> made =
        text.ends_with(' ') ? example_of(decision, text.substr(0, text.size() - 1)) : std::nullopt;
    if (!made) made = example_of(decision, text);
    if (made) found_.emplace(decision, std::move(*made));
  }

  const inspection& subject_;
  sentence_maker maker_;
  std::size_t work_ = 0;
  std::unordered_set<std::string> tried_;
  std::map<std::size_t, ambiguous_input> found_;
};

}  // namespace

std::vector<ambiguous_input> find_ambiguous_inputs(const inspection& subject) {
  return example_finder{subject}.run();
}

}  // namespace augur::detail
