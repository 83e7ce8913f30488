#pragma once

// What a grammar owns: its rules and lexicons, with their types erased.

#include <augur/detail/builder.hpp>
#include <augur/detail/runtime.hpp>
#include <augur/detail/value_kind.hpp>
#include <augur/lexicon_options.hpp>

#include <memory>
#include <source_location>

namespace augur::detail {

class grammar_store;
class alternative_list;
struct rule_definition;
struct lexicon_definition;
struct lexeme_definition;

struct variable_definition {
  std::string_view name;
  variable_value initial;
  bool is_signed;
};

/// In place of a grammar's serial number: the definition is a constant, which nothing need keep alive.
inline constexpr std::uint64_t static_storage = 0;

/// How an expression refers to something in a grammar. It does not own, as rules refer to each other in
/// cycles; the serial number lets assembly find the grammar, or report that it is gone.
template <class Definition>
struct reference {
  Definition* definition;
  std::uint64_t grammar;
};

using lower_function = void (*)(const void* parser, builder&);

/// One top-level alternative of a rule or `any_parser`.
struct alternative {
  const void* parser = nullptr;
  run_function run = nullptr;
  lower_function lower = nullptr;
  std::uint32_t sites = 0;
  bool passes_on = false;  // it only calls a rule, whose value it yields as it is or drops
  bool groups_right = false;
  bool shares_level = false;  // with the alternative before it
};

/// An expression of any type, and the function that lists its top-level alternatives.
struct erased_expression {
  std::shared_ptr<const void> object;
  void (*list)(const void* object, alternative_list&) = nullptr;
};

struct rule_body {
  erased_expression expression;
  const value_kind* value = nullptr;  // null if the rule yields nothing
};

struct erased_layout {
  std::shared_ptr<const void> expression;
  lower_function lower = nullptr;
  shape_function shape = nullptr;  // null if it has no inlined form
  std::uint32_t sites = 0;
};

// Out of line, as every file with a grammar would otherwise compile them.

/// However long a chain of such objects owns each other, it is destroyed without recursion.
AUGUR_API std::shared_ptr<const void> share(const void* object, void (*destroy)(const void*));

AUGUR_API std::size_t count_of(const alternative_list& listed);
AUGUR_API void add_alternative(alternative_list& listed, const alternative& added);
/// Adds those of an `any_parser`. Unless `convert` is null it runs each of them, given its `alternative`.
AUGUR_API void add_alternatives(alternative_list& listed, const erased_expression& inner,
                                run_function convert);
/// These mark the alternatives from number `first` on.
AUGUR_API void mark_right(alternative_list& listed, std::size_t first);
AUGUR_API void mark_same_level(alternative_list& listed, std::size_t first);

AUGUR_API std::shared_ptr<grammar_store> make_grammar_store();
AUGUR_API reference<rule_definition> declare_rule(grammar_store& store, std::string_view name,
                                                  std::source_location where);
AUGUR_API void define_rule(rule_definition& rule, rule_body body, std::source_location where);
/// Without a `layout`, the options describe one.
AUGUR_API reference<lexicon_definition> declare_lexicon(grammar_store& store, lexicon_options options,
                                                        erased_layout layout, std::source_location where);
/// A closing bracket matches even where it starts a longer operator.
AUGUR_API reference<const lexeme_definition> declare_lexeme(reference<lexicon_definition> lexicon,
                                                            std::string_view text, bool is_closing_bracket);

AUGUR_API reference<const variable_definition> declare_variable(grammar_store& store, std::string_view name,
                                                                variable_value initial, bool is_signed);

/// Its number in the tree. This too needs `b.names`.
AUGUR_API variable_id lower_variable(builder& b, reference<const variable_definition> used);

/// The indices of `texts`, longest text first, and otherwise in order.
AUGUR_API std::vector<std::size_t> longest_first(const std::vector<std::string_view>& texts);

// Each takes one site. They need `b.names`, so only `augur::parser` lowers expressions that hold them.
AUGUR_API void lower_call(builder& b, reference<rule_definition> rule);
AUGUR_API void lower_alternatives(builder& b, const erased_expression& inner);
AUGUR_API void lower_lexeme(builder& b, reference<const lexeme_definition> lexeme);
AUGUR_API void lower_identifier(builder& b, reference<lexicon_definition> lexicon);
AUGUR_API void lower_layout(builder& b, reference<lexicon_definition> lexicon);

}  // namespace augur::detail
