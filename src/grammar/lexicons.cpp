// Lowers a lexicon's layout, words and symbols.

#include "grammar/collector.hpp"
#include "unicode/unicode.hpp"

#include <augur/literals.hpp>

namespace augur::detail {
namespace {

/// A set for each character of `text`, which takes all that fold to the same.
void add_any_case(builder& b, std::string_view text) {
  while (!text.empty()) {
    const decoded first = decode(text.data(), text.data() + text.size());
    if (first.length == 0) return b.refuse("text that ignores case is not UTF-8; use lit for raw bytes");
    b.add(node::of_set(b.add_set(case_variants(first.value)), false));
    text.remove_prefix(first.length);
  }
}

/// What must not come after a symbol.
void add_guard(builder& b, const lowered_lexeme& lexeme, const word_table& words) {
  b.open(node::of_lookahead(false, lookahead_origin::lexicon));
  if (lexeme.needs_boundary) {
    b.add(node::of_set(b.add_set(words.rest()), false));
  } else {
    b.open(node{node_type::choice});
    for (const std::string& rest : lexeme.longer) {
      b.add_bytes(rest);
      b.end_operand();
    }
    b.close();
  }
  b.close();
}

}  // namespace

lexicon_id collector::declare(const lexicon_definition& definition) {
  const auto [known, is_new] = lexicons_.try_emplace(&definition);
  if (!is_new) return known->second;

  const lexicon_options& options = definition.options;
  word_table words{options.word_start.members, options.word_rest.members, options.case_sensitive,
                   use_vectors_};
  for (const std::string& reserved : options.reserved) {
    if (words.is_word(reserved)) words.reserve(reserved);
  }
  b_.tree.lexicons.add(
      {declare(machine_kind::layout, none, {.layout_of = &definition}), b_.add_set(words.start())});
  return known->second = made_.lexicons.add({&definition, std::move(words)});
}

void collector::lower_layout_rule(lexicon_id id) {
  const lexicon_definition& definition = *made_.lexicons[id].definition;
  for (const char* cause : {definition.options.word_start.fault, definition.options.word_rest.fault}) {
    if (cause != nullptr) b_.refuse(cause);
  }
  const erased_layout& layout = definition.layout;
  if (layout.shape != nullptr)
    b_.tree.lexicons[id].shape = b_.add_host({.object = layout.expression.get(), .shape = layout.shape});
  b_.tree.lexicons[id].shape_sites = b_.enter_sites(layout.sites);
  const std::size_t first_helper = b_.tree.rules.size();
  layout.lower(layout.expression.get(), b_);
  b_.leave_sites();

  made_.rules.resize(b_.tree.rules.size());
  for (std::size_t index = first_helper; index < made_.rules.size(); ++index) {
    const auto [rule, layout_of] = made_.rules[id_at<rule_id>(index)];
    if (rule == nullptr && layout_of == nullptr)
      b_.tree.rules[id_at<rule_id>(index)].written = b_.tree.lexicons[id].layout;
  }
}

node collector::word_node(lexicon_id owner, std::uint32_t number) {
  return node::of_word(owner, b_.add_set(made_.lexicons[owner].words.first_characters(number)), number);
}

lowered_lexeme collector::classify(const lexeme_definition& spelling) {
  const std::string& text = spelling.text;
  lowered_lexeme made{declare(*spelling.lexicon), text};
  word_table& words = made_.lexicons[made.lexicon].words;
  if (words.is_word(text)) {
    made.word = words.list(text);
    return made;
  }
  made.needs_boundary = words.ends_in_word_character(text);
  if (made.needs_boundary || spelling.is_closing_bracket) return made;
  for (const std::string& other : spelling.lexicon->options.operators) {
    if (other.size() > text.size() && other.starts_with(text))
      made.longer.push_back(other.substr(text.size()));
  }
  return made;
}

node_id collector::lower_spelling(const lowered_lexeme& lexeme) {
  const word_table& words = made_.lexicons[lexeme.lexicon].words;
  const bool ignores_case = (lexeme.word != no_word || lexeme.needs_boundary) && !words.is_case_sensitive();
  b_.open(node{node_type::sequence});
  b_.open(node::of_literal(b_.add_text(lexeme.text), ignores_case));
  if (lexeme.word != no_word) {
    b_.add(word_node(lexeme.lexicon, lexeme.word));
  } else if (ignores_case) {
    add_any_case(b_, lexeme.text);
  } else {
    b_.add_bytes(lexeme.text);
  }
  if (lexeme.needs_boundary || !lexeme.longer.empty()) add_guard(b_, lexeme, words);
  b_.close();
  b_.add(node::of_layout(lexeme.lexicon));
  b_.close();
  return b_.take_last();
}

void collector::lower_lexeme(reference<const lexeme_definition> spelling) {
  if (!retain(spelling.grammar)) return;
  const auto [known, is_new] = lexemes_.try_emplace(spelling.definition);
  if (is_new) {
    lowered_lexeme made = classify(*spelling.definition);
    made.operand = lower_spelling(made);
    known->second = made_.lexemes.add(std::move(made));
  }
  b_.open(node::of_lexeme(known->second), 1);
  b_.add_again(made_.lexemes[known->second].operand);
  b_.close();
}

void collector::lower_identifier(reference<lexicon_definition> owner) {
  if (!retain(owner.grammar)) return;
  const lexicon_id id = declare(*owner.definition);
  b_.add(node::of_word(id, b_.tree.lexicons[id].word_start, other_word), 1);
}

void collector::lower_layout(reference<lexicon_definition> owner) {
  if (retain(owner.grammar)) b_.add(node::of_layout(declare(*owner.definition)), 1);
}

void lower_nocase(builder& b, std::string_view text) {
  b.open(node::of_literal(b.add_text(text), true));
  add_any_case(b, text);
  b.close();
}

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
