#include "translate.hpp"

#include <stdexcept>

#include "shapes.hpp"

namespace oracle {
namespace {

augur::lexicon<parse_state> make_lexicon(augur::grammar<parse_state>& grammar, const lexicon_spec& spec,
                                         const augur::rule<void, parse_state>& own_layout) {
  augur::lexicon_options options{.line_comment = spec.line_comment,
                                 .block_comment = {spec.block_open, spec.block_close},
                                 .nested_comments = spec.nested_comments,
                                 .reserved = spec.reserved,
                                 .operators = spec.operators,
                                 .case_sensitive = spec.case_sensitive,
                                 .line_comments = spec.line_comments};
  for (const comment_kind& each : spec.block_comments) {
    options.block_comments.push_back({each.open, each.close, each.nested});
  }
  if (spec.own_layout) {
    return {grammar, options, own_layout};
  }
  return augur::lexicon{grammar, options};
}

const std::vector<shape_list>& compound_shapes() {
  static const std::vector lists{token_shapes(), loop_shapes(), choice_shapes(), permutation_shapes(),
                                 operator_shapes()};
  return lists;
}

const compiled_shape& shape_of(const node& n) {
  static const shape_list all = [] {
    shape_list shapes;
    std::vector lists = compound_shapes();
    lists.insert(lists.end(), {leaf_shapes(), branch_shapes()});
    for (const shape_list& list : lists) {
      shapes.insert(shapes.end(), list.begin(), list.end());
    }
    return shapes;
  }();
  for (const compiled_shape& shape : all) {
    if (fits(shape.pattern, n)) {
      return shape;
    }
  }
  throw std::logic_error{"no shape fits"};
}

}  // namespace

translation::translation(const grammar_spec& spec, call_log& log, bool recovers)
    : log_{&log},
      recovers_{recovers},
      erases_{spec.erases_pieces},
      own_layout_{grammar_, "layout"},
      lexicon_{make_lexicon(grammar_, spec.lexicon, own_layout_)} {
  for (std::size_t i = 0; i < spec.rules.size(); ++i) {
    rules_.emplace_back(grammar_, rule_name(i));
  }
  for (std::size_t i = 0; i < spec.rules.size(); ++i) {
    if (const auto& body = spec.rules[i]) {
      define(rules_[i], *body);
    }
  }
  if (spec.lexicon.own_layout) {
    own_layout_.define(rule_for(*spec.lexicon.own_layout));
  }
}

string_rule translation::rule_for(const node& n) {
  if (n.kind == op::call) {
    return rules_[n.id];
  }
  const std::string name = concat("piece", std::to_string(names_.size()));
  names_[&n] = name;
  string_rule piece{grammar_, name};
  if (const std::optional<any_string> erased = erases_ ? erased_shape(n, *this) : std::nullopt) {
    piece.define(*erased);
  } else {
    shape_of(n).define(piece, n, *this);
  }
  if (!recovers_ || ++pieces_ % 2 == 0) {
    return piece;
  }
  string_rule guarded = new_helper();
  if (pieces_ % 3 == 0) {
    guarded = piece.recover("?", augur::skip_past('b'));
  } else {
    guarded = piece.recover("?");
  }
  return guarded;
}

/// Only a `precedence` body may be seen to begin with its rule, so others stay behind a piece.
void translation::define(string_rule& rule, const node& body) {
  if (body.kind == op::precedence) {
    (erases_ ? define_erased_precedence : define_precedence)(rule, body, *this);
  } else {
    rule.define(rule_for(body));
  }
}

std::vector<node> compound_patterns() {
  std::vector<node> patterns;
  for (const shape_list& list : compound_shapes()) {
    for (const compiled_shape& shape : list) {
      patterns.push_back(shape.pattern);
    }
  }
  return patterns;
}

}  // namespace oracle
