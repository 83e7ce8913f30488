// Lowers a lexicon's layout, words and symbols. Each lexicon has one query for its layout and one for its
// words, which all its lexemes share.

#include "atn/assembler.hpp"

#include "unicode/unicode.hpp"

namespace augur::detail {

state_id assembler::lower_token(state_id next, auto body) {
  return ask(none, add_query({.kind = query_kind::token, .machine = add_machine(machine_kind::token, body)}),
             next);
}

state_id assembler::unless(std::string_view text, state_id next) {
  return lookahead(none, false, next, [&](state_id stop) { return bytes(text, stop); });
}

state_id assembler::lower_block_comment(const lexicon_options& options, state_id next) {
  const std::string& open = options.block_comment.open;
  const std::string& close = options.block_comment.close;
  const machine_id comment = open_machine(machine_kind::part);
  fill_machine(comment, [&](state_id stop) {
    const state_id inside = star(none, terminal(close, bytes(close, stop), stop), [&](state_id again) {
      const state_id any = add(op::byte_set, again, add_set({0, last_byte}));
      mark_plain_round(any);
      return unless(close, options.nested_comments
                               ? choice(none, {add(op::call, again, comment), unless(open, any)})
                               : any);
    });
    return terminal(open, bytes(open, inside), inside);
  });
  return add(op::call, next, comment);
}

/// Any number of spaces and comments. Where both kinds of comment could start, the longer opener counts.
state_id assembler::lower_comments(const lexicon_options& options, state_id next) {
  const std::string& line = options.line_comment;
  const std::string& open = options.block_comment.open;
  const auto run_of = [this](const range_set& members, state_id again) {
    const state_id one = add(op::byte_set, again, add_set(members));
    mark_plain_round(one);
    return one;
  };
  return star(none, next, [&](state_id again) {
    state_id round = run_of(standard_layout::spaces(), again);
    if (!line.empty()) {
      const state_id rest = lower_token(again, [&](state_id stop) {
        return star(none, stop, [&](state_id more) { return run_of(standard_layout::inside_line(), more); });
      });
      const state_id comment = terminal(line, bytes(line, rest), rest);
      round = choice(none, {round, open.starts_with(line) ? unless(open, comment) : comment});
    }
    if (!open.empty()) {
      const state_id comment = lower_block_comment(options, again);
      round = choice(none, {round, line.size() > open.size() && line.starts_with(open) ? unless(line, comment)
                                                                                       : comment});
    }
    return round;
  });
}

query assembler::lower_layout_query(lowered_lexicon& lexicon) {
  const lexicon_options& options = lexicon.definition->options;
  const custom_layout& custom = lexicon.definition->layout;
  query asked{.kind = query_kind::token};
  if (custom.expression != nullptr) {
    asked.shape = custom.shape;
    asked.object = custom.expression.get();
    asked.sites = add_sites(custom.sites);
  } else if (lexicon.standard.is_greedy()) {
    asked.shape = &standard_layout::skip;
    asked.object = &lexicon.standard;
  }
  asked.machine = add_machine(machine_kind::layout, [&](state_id stop) {
    if (custom.expression != nullptr) return custom.lower(asked.object, *this, asked.sites, stop);
    if (options.block_comment.open.empty()) return lower_comments(options, stop);
    // An opener that is left after all the comments belongs to one that is not closed.
    return lower_token(unless(options.block_comment.open, stop),
                       [&](state_id end) { return lower_comments(options, end); });
  });
  return asked;
}

std::uint32_t assembler::lexicon_index(const lexicon_definition& definition) {
  const auto index = static_cast<std::uint32_t>(made_.lexicons.size());
  if (const auto [entry, is_new] = known_.try_emplace(&definition, index); !is_new) return entry->second;

  const lexicon_options& options = definition.options;
  for (const char* cause : {options.word_start.fault, options.word_rest.fault}) {
    if (cause != nullptr) refuse(cause);
  }
  if (options.block_comment.open.empty() != options.block_comment.close.empty()) {
    refuse("its lexicon's block_comment needs both an opener and a closer");
  }
  made_.lexicons.push_back(
      {&definition,
       {options.word_start.members, options.word_rest.members, options.case_sensitive, paths_.vector_scans},
       {{options.line_comment, options.block_comment.open, options.block_comment.close,
         options.nested_comments},
        paths_.vector_scans}});
  lowered_lexicon& lexicon = made_.lexicons.back();
  for (const std::string& reserved : options.reserved) {
    if (lexicon.words.is_word(reserved)) lexicon.words.reserve(reserved);
  }
  lexicon.word_query = add_query({.kind = query_kind::word, .subject = index});
  // The query is numbered before its body is lowered, in case that uses this very lexicon.
  lexicon.layout_query = add_query({});
  const query layout = lower_layout_query(lexicon);
  net.queries[lexicon.layout_query] = layout;
  return index;
}

lowered_lexeme assembler::classify(const lexeme_definition& spelling) {
  lowered_lexicon& lexicon = made_.lexicons[lexicon_index(*spelling.lexicon)];
  const std::string& text = spelling.text;
  lowered_lexeme made{&lexicon, text};
  if (lexicon.words.is_word(text)) {
    made.word = lexicon.words.list(text);
    return made;
  }
  made.needs_boundary = lexicon.words.ends_in_word_character(text);
  for (const std::string& other : spelling.lexicon->options.operators) {
    if (!made.needs_boundary && other.size() > text.size() && other.starts_with(text))
      made.longer.push_back(other.substr(text.size()));
  }
  if (!made.needs_boundary && made.longer.empty()) return made;
  const machine_id guard = add_machine(machine_kind::lookahead, [&](state_id stop) {
    if (made.needs_boundary) return add(op::character, stop, add_set(lexicon.words.rest()));
    const state_id any = open_choice(none, made.longer.size());
    for (std::size_t i = 0; i < made.longer.size(); ++i) set_target(any, i, bytes(made.longer[i], stop));
    return any;
  });
  made.guard = add_query({.kind = query_kind::lookahead, .machine = guard});
  return made;
}

state_id assembler::lexeme(reference<const lexeme_definition> spelling, site_id here, state_id next) {
  if (!retain(spelling.grammar)) return next;
  if (!known_.contains(spelling.definition)) {
    made_.lexemes.push_back(classify(*spelling.definition));
    known_[spelling.definition] = static_cast<std::uint32_t>(made_.lexemes.size() - 1);
  }
  const std::uint32_t index = known_[spelling.definition];
  plan(here, site_plan::kind::lexeme, index);

  const lowered_lexeme& made = made_.lexemes[index];
  const state_id after = ask(none, made.lexicon->layout_query, next);
  if (made.word != no_word)
    return terminal(made.text, ask(none, made.lexicon->word_query, after, made.word), after);
  const state_id guarded = made.guard == none ? after : ask(none, made.guard, after, 0);
  const bool ignores_case = made.needs_boundary && !made.lexicon->words.is_case_sensitive();
  return terminal(made.text,
                  ignores_case ? lower_nocase(*this, made.text, guarded) : bytes(made.text, guarded), after);
}

state_id assembler::identifier(reference<lexicon_definition> owner, site_id here, state_id next) {
  // Even after a refusal there must be a token here, for filters to attach to.
  if (!retain(owner.grammar)) return lower_token(next, [](state_id stop) { return stop; });
  return ask(here, made_.lexicons[lexicon_index(*owner.definition)].word_query, next, other_word);
}

state_id assembler::layout(reference<lexicon_definition> owner, site_id here, state_id next) {
  if (!retain(owner.grammar)) return next;
  return ask(here, made_.lexicons[lexicon_index(*owner.definition)].layout_query, next);
}

state_id lower_lexeme(builder& b, reference<const lexeme_definition> lexeme, site_id here, state_id next) {
  return static_cast<assembler&>(b).lexeme(lexeme, here, next);
}

state_id lower_identifier(builder& b, reference<lexicon_definition> lexicon, site_id here, state_id next) {
  return static_cast<assembler&>(b).identifier(lexicon, here, next);
}

state_id lower_layout(builder& b, reference<lexicon_definition> lexicon, site_id here, state_id next) {
  return static_cast<assembler&>(b).layout(lexicon, here, next);
}

}  // namespace augur::detail
