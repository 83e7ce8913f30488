// Declares a static grammar's rules and lexicons in a store, so that it is assembled as any other is.

#include "grammar/grammar_store.hpp"
#include "parse/engine.hpp"

#include <augur/detail/static/lexicon_base.hpp>
#include <augur/detail/static/static_run.hpp>

namespace augur::detail {
namespace {

std::shared_ptr<const void> unowned(const void* constant) {
  return {std::shared_ptr<const void>{}, constant};
}

rule_body body_of(const static_rule_code& code) { return {{unowned(code.body), code.list}, code.value}; }

lexicon_options options_of(const static_lexicon_base& lexicon) {
  static_lexicon_options given = lexicon.word_options();
  lexicon_options made{.reserved = {given.reserved.begin(), given.reserved.end()},
                       .operators = {given.operators.begin(), given.operators.end()},
                       .case_sensitive = given.case_sensitive};
  made.word_start.members = std::move(given.word_start.members);
  made.word_rest.members = std::move(given.word_rest.members);
  return made;
}

class static_store final : public static_names {
 public:
  explicit static_store(std::span<const static_rule_code> rules) {
    for (const static_rule_code& each : rules) {
      const auto [known, is_new] = rules_.try_emplace(each.name);
      if (is_new) known->second = declare_rule(*store_, each.name, {});
      define_rule(*known->second.definition, body_of(each), {});
    }
  }

 private:
  variable_id find_variable(builder& b, const variable_definition& used) override {
    return lower_variable(b, {&used, static_storage});
  }

  void lower_call(builder& b, const static_rule_name& rule) override {
    detail::lower_call(b, rules_.at(rule.text));
  }

  void lower_lexeme(builder& b, used_lexicon owner, std::string_view text, bool is_closing_bracket) override {
    detail::lower_lexeme(b, declare_lexeme(declare(owner), text, is_closing_bracket));
  }

  void lower_identifier(builder& b, used_lexicon owner) override {
    detail::lower_identifier(b, declare(owner));
  }
  void lower_layout(builder& b, used_lexicon owner) override { detail::lower_layout(b, declare(owner)); }

  reference<lexicon_definition> declare(used_lexicon owner) {
    const auto [known, is_new] = lexicons_.try_emplace(owner.words);
    if (!is_new) return known->second;
    const lower_function lower = [](const void* erased, builder& b) {
      const used_lexicon& used = *static_cast<const used_lexicon*>(erased);
      used.layout->lower(*used.words, b);
    };
    const shape_function shape = owner.words->has_shape() ? owner.layout->shape : nullptr;
    return known->second = declare_lexicon(
               *store_, options_of(*owner.words),
               {std::make_shared<used_lexicon>(owner), lower, shape, owner.layout->sites}, {});
  }

  std::shared_ptr<grammar_store> store_ = make_grammar_store();
  std::map<std::string_view, reference<rule_definition>> rules_;
  std::map<const static_lexicon_base*, reference<lexicon_definition>> lexicons_;
};

}  // namespace

// It is never destroyed, since any static object's destructor may parse.
const std::shared_ptr<engine>& make_static_engine(std::span<const static_rule_code> rules,
                                                  const options& limits,
                                                  [[maybe_unused]] state_id last_place) {
  static_store names{rules.subspan(1)};
  const auto* const made =
      new std::shared_ptr<engine>{make_engine(body_of(rules.front()), limits, {}, &names)};
  // The plan names states by their numbers, of which this is the highest.
  AUGUR_ASSERT((*made)->grammar.shape.reads_state || (*made)->grammar.net.before_end == last_place);
  return *made;
}

}  // namespace augur::detail
