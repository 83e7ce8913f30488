#pragma once

// What a grammar owns: its rules and lexicons, with their types erased.

#include <augur/detail/builder.hpp>
#include <augur/detail/runtime.hpp>
#include <augur/lexicon_options.hpp>

#include <memory>
#include <source_location>
#include <string_view>
#include <vector>

namespace augur::detail {

class grammar_store;
struct rule_definition;
struct lexicon_definition;
struct lexeme_definition;

/// How an expression refers to something in a grammar. It does not own, as rules refer to each other in
/// cycles; the serial number lets assembly find the grammar, or report that it is gone.
template <class Definition>
struct reference {
  Definition* definition;
  std::uint64_t grammar;
};

using lower_function = state_id (*)(const void* parser, builder&, site_id first, state_id next);

/// One top-level alternative of a rule.
struct alternative {
  const void* parser = nullptr;
  run_function run = nullptr;
  lower_function lower = nullptr;
  std::uint32_t sites = 0;
  std::uint32_t leading_call = none;
  std::uint32_t trailing_call = none;
  bool groups_right = false;
  bool shares_level = false;  // with the alternative before it
};

struct rule_body {
  std::shared_ptr<const void> expression;
  std::vector<alternative> alternatives;
  run_function grow = nullptr;  // these two are the typed half of left recursion
  run_function take_seed = nullptr;
};

struct custom_layout {
  std::shared_ptr<const void> expression;
  lower_function lower = nullptr;
  shape_function shape = nullptr;
  std::uint32_t sites = 0;
};

// Out of line, as every file with a grammar would otherwise compile them.
AUGUR_API std::shared_ptr<const void> share(const void* object, void (*destroy)(const void*));
AUGUR_API void add_alternative(std::vector<alternative>& listed, const alternative& added);

AUGUR_API std::shared_ptr<grammar_store> make_grammar_store();
AUGUR_API reference<rule_definition> declare_rule(grammar_store& store, std::string_view name,
                                                  std::source_location where);
AUGUR_API void define_rule(rule_definition& rule, rule_body body);
AUGUR_API reference<lexicon_definition> declare_lexicon(grammar_store& store, lexicon_options options,
                                                        custom_layout layout);
AUGUR_API reference<const lexeme_definition> declare_lexeme(reference<lexicon_definition> lexicon,
                                                            std::string_view text);

/// The indices of `texts`, longest text first, and otherwise in order.
AUGUR_API std::vector<std::size_t> longest_first(const std::vector<std::string_view>& texts);

// Only `augur::parser` lowers expressions that hold references, so `b` is always its assembler.
AUGUR_API state_id lower_call(builder& b, reference<rule_definition> rule, site_id here, state_id next);
AUGUR_API state_id lower_lexeme(builder& b, reference<const lexeme_definition> lexeme, site_id here,
                                state_id next);
AUGUR_API state_id lower_identifier(builder& b, reference<lexicon_definition> lexicon, site_id here,
                                    state_id next);
AUGUR_API state_id lower_layout(builder& b, reference<lexicon_definition> lexicon, site_id here,
                                state_id next);

}  // namespace augur::detail
