// Builds a grammar with the library, through its public interface.
//
// The shape of an expression is a C++ type, so a grammar known only at run time is cut into pieces
// of a few compiled shapes, and each piece becomes a rule or an `any_parser`.
#pragma once

#include <augur/augur.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "functions.hpp"
#include "syntax.hpp"

namespace oracle {

using string_rule = augur::rule<std::string, parse_state>;
using any_string = augur::any_parser<std::string, parse_state>;

/// The name of the rules that stand for no node of their own.
inline constexpr std::string_view helper_name = "helper";

class translation {
 public:
  /// The grammar's functions will write to `log`. If it `recovers`, about half of its pieces do.
  translation(const grammar_spec& spec, call_log& log, bool recovers = false);

  [[nodiscard]] string_rule start() const { return rules_.front(); }
  [[nodiscard]] call_log* log() const { return log_; }
  [[nodiscard]] const augur::lexicon<parse_state>& lexicon() const { return lexicon_; }
  [[nodiscard]] const piece_names& names() const { return names_; }

  string_rule new_helper() { return {grammar_, std::string{helper_name}}; }

  /// The rule that a `call` names, or else a new one.
  string_rule rule_for(const node& n);

 private:
  void define(string_rule& rule, const node& body);

  call_log* log_;
  bool recovers_;
  bool erases_;
  std::size_t pieces_ = 0;
  piece_names names_;
  augur::grammar<parse_state> grammar_;
  augur::rule<void, parse_state> own_layout_;
  augur::lexicon<parse_state> lexicon_;
  std::vector<string_rule> rules_;
};

/// The shapes that span several nodes. Chance alone would seldom produce them.
std::vector<node> compound_patterns();

}  // namespace oracle
