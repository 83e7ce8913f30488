#pragma once

// What the variables hold while a sentence is being made up.

#include "atn/program.hpp"

#include <algorithm>
#include <deque>
#include <string>

namespace augur::detail {

class imagined_bindings {
 public:
  explicit imagined_bindings(const program& grammar) : grammar_(grammar) {}

  void clear() {
    all_.clear();
    rounds_left_ = most_rounds;
  }

  [[nodiscard]] variable_value value_of(variable_id variable) const {
    const auto found = std::find_if(all_.rbegin(), all_.rend(),
                                    [&](const entry& each) { return each.variable == variable; });
    if (found != all_.rend()) return {found->number, found->text};
    return grammar_.source.variables[variable]->initial;
  }

  [[nodiscard]] bool has_round() const { return all_.back().number != 0 && rounds_left_ != 0; }

  /// Does what `used` does to the bindings, if anything. `token` is the text of a `capture`.
  void pass(const node& used, const std::string& token) {
    using enum variable_use;
    if (used.use() == unbind) return all_.pop_back();
    if (!binds(used.use())) return;
    if (used.use() == count_down) {
      --all_.back().number;
      --rounds_left_;
      return;
    }
    variable_value value = value_of(used.variable_used());
    if (used.use() == let_constant) {
      const tree_constant& given = grammar_.net.tree.constants[used.constant()];
      value = {given.number, grammar_.net.tree.text(given.text)};
    } else if (used.use() != count) {
      const host& code = grammar_.source.hosts[used.variable_host()];
      code.on_variable(code.callable, value, token);
    }
    all_.push_back(
        {used.use() == count ? none : used.variable_used(), value.number, std::string{value.text}});
  }

 private:
  /// In all, as counted rounds may hold counts of their own without end.
  static constexpr std::size_t most_rounds = 256;

  struct entry {
    variable_id variable;
    std::uint64_t number;
    std::string text;
  };

  const program& grammar_;
  std::deque<entry> all_;
  std::size_t rounds_left_ = most_rounds;
};

}  // namespace augur::detail
