// Lowers a lexicon's layout, words and symbols.

#include "grammar/collector.hpp"

#include <augur/literals.hpp>

namespace augur::detail {

lexicon_id collector::declare(const lexicon_definition& definition) {
  const auto [known, is_new] = lexicons_.try_emplace(&definition);
  if (!is_new) return known->second;
  known->second = add_lexicon(definition.options);
  note_source(b_.tree.lexicons[known->second].layout, {.layout_of = &definition});
  return known->second;
}

void collector::lower_layout_of(const lexicon_definition& definition) {
  for (const char* cause : {definition.options.word_start.fault, definition.options.word_rest.fault}) {
    if (cause != nullptr) b_.refuse(cause);
  }
  const erased_layout& layout = definition.layout;
  const host_id shape = layout.shape != nullptr
                            ? b_.add_host({.object = layout.expression.get(), .shape = layout.shape})
                            : none;
  lower_layout_rule(lexicons_[&definition], shape, layout.sites,
                    [&] { layout.lower(layout.expression.get(), b_); });
}

void collector::lower_lexeme(reference<const lexeme_definition> spelling) {
  if (!retain(spelling.grammar)) return;
  const lexeme_definition& written = *spelling.definition;
  const auto [known, is_new] = lexemes_.try_emplace(&written);
  if (is_new) known->second = add_lexeme(declare(*written.lexicon), written.text, written.is_closing_bracket);
  use_lexeme(known->second);
}

void collector::lower_identifier(reference<lexicon_definition> owner) {
  if (retain(owner.grammar)) use_identifier(declare(*owner.definition));
}

void collector::lower_layout(reference<lexicon_definition> owner) {
  if (retain(owner.grammar)) use_layout(declare(*owner.definition));
}

void lower_nocase(builder& b, std::string_view text) { add_nocase(b, text); }

void lower_lexeme(builder& b, reference<const lexeme_definition> lexeme) {
  collector_of(b).lower_lexeme(lexeme);
}

void lower_identifier(builder& b, reference<lexicon_definition> lexicon) {
  collector_of(b).lower_identifier(lexicon);
}

void lower_layout(builder& b, reference<lexicon_definition> lexicon) {
  collector_of(b).lower_layout(lexicon);
}

}  // namespace augur::detail
