#pragma once

// Random grammars with few functions, since the oracles' have one on every part and so are never skimmed.

#include <augur/parser.hpp>

#include <random>
#include <string>
#include <vector>

namespace twins {

enum class kind : std::uint8_t {
  // Leaves. `number` picks the text, the set or the rule.
  literal,
  set,
  call,
  lexeme,
  identifier,
  integer,
  // Of one operand.
  option,
  lazy_option,
  star,
  lazy_star,
  plus,
  twice,
  token,
  not_ahead,
  noted,
  // Of two.
  sequence,
  choice,
};

struct part {
  kind is;
  std::size_t number = 0;
  std::vector<part> operands{};
};

class recipe {
 public:
  explicit recipe(std::uint32_t seed);

  /// Each `noted` part adds its text and span to `log`. Throws if the grammar is faulty.
  [[nodiscard]] augur::parser<> cook(const augur::options& limits, const augur::detail::tuning& paths,
                                     std::string& log) const;

  /// The same for a series of sentences, each of which ends with a `;`.
  [[nodiscard]] augur::parser<> cook_series(const augur::detail::tuning& paths, std::string& log) const;

  /// Most are sentences, or one byte away from one.
  std::string random_text();

 private:
  augur::parser<> cook(const augur::options& limits, const augur::detail::tuning& paths, std::string& log,
                       bool is_series) const;
  std::size_t below(std::size_t bound) { return dice_() % bound; }
  part random_part(std::size_t rule, int depth);
  void spell(const part& each, int depth, std::string& text);

  std::mt19937 dice_;
  bool has_lexicon_;
  bool has_functions_;
  std::vector<part> rules_;
};

}  // namespace twins
