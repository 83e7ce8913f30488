#include "shrink.hpp"

#include <cstddef>
#include <iterator>
#include <utility>

namespace oracle {
namespace {

class shrinker {
 public:
  shrinker(trial failing, std::function<bool(const trial&)> fails)
      : trial_{std::move(failing)}, fails_{std::move(fails)} {}

  trial run() && {
    while (std::exchange(progressed_, false)) {
      drop_items(trial_.inputs, 0);
      for (std::string& input : trial_.inputs) {
        drop_items(input, 0);
      }
      for (auto& body : trial_.grammar.rules) {
        if (body && !try_as(body, {})) {
          simplify(*body);
        }
      }
      drop_items(trial_.grammar.lexicon.line_comments, 0);
      drop_items(trial_.grammar.lexicon.block_comments, 0);
      if (auto& layout = trial_.grammar.lexicon.own_layout) {
        try_as(layout, {});
      }
    }
    return std::move(trial_);
  }

 private:
  /// `place` is a part of the trial.
  template <class T>
  bool try_as(T& place, T smaller) {
    std::swap(place, smaller);
    if (fails_(trial_)) {
      progressed_ = true;
      return true;
    }
    std::swap(place, smaller);
    return false;
  }

  template <class Items>
  void drop_items(Items& items, std::size_t keep) {
    for (std::size_t i = items.size(); i-- > 0 && items.size() > keep;) {
      Items fewer = items;
      fewer.erase(std::next(fewer.begin(), static_cast<std::ptrdiff_t>(i)));
      try_as(items, std::move(fewer));
    }
  }

  void simplify(node& n) {
    if (n.kind == op::precedence) {
      drop_items(n.parts, 1);
      simplify_operands(n);
      return;
    }
    if (n.kind == op::eps || try_as(n, {})) {
      return;
    }
    for (const node& part : std::vector{n.parts}) {
      if (try_as(n, part)) {
        return;
      }
    }
    if (n.kind == op::sequence || n.kind == op::listed_sequence || n.kind == op::choice) {
      drop_items(n.parts, 2);
    }
    for (node& part : n.parts) {
      simplify(part);
    }
  }

  /// The alternatives of a left-recursive rule must keep their outline.
  void simplify_operands(node& n) {
    for (node& part : n.parts) {
      if (n.kind == op::sequence) {
        simplify(part);
      } else {
        simplify_operands(part);
      }
    }
  }

  trial trial_;
  std::function<bool(const trial&)> fails_;
  bool progressed_ = true;
};

}  // namespace

trial shrink(trial failing, const std::function<bool(const trial&)>& fails) {
  return shrinker{std::move(failing), fails}.run();
}

}  // namespace oracle
