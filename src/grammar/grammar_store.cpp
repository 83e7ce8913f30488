#include "grammar/grammar_store.hpp"

#include <augur/detail/alternatives.hpp>
#include <augur/detail/lexicon/standard_layout.hpp>

#include <range/v3/algorithm/stable_sort.hpp>
#include <range/v3/numeric/iota.hpp>

#include <functional>
#include <unordered_map>

namespace augur::detail {
namespace {

struct live_grammars {
  std::mutex mutex;
  std::uint64_t last_serial = 0;
  std::unordered_map<std::uint64_t, std::weak_ptr<const grammar_store>> by_serial;
};

/// Never destroyed, since a static parser may outlive any other static object.
live_grammars& registry() {
  static auto* const all = new live_grammars;
  return *all;
}

/// It keeps views of `options`.
erased_layout make_standard_layout(const lexicon_options& options) {
  using layout = standard_layout<std::vector<comment>>;
  const shape_function shape = [](const void* erased, context& c, const site* /*unused*/, const char* at) {
    return static_cast<const layout*>(erased)->run(c, at);
  };
  layout made{options};
  const bool has_shape = made.is_greedy();
  return {share_erased(std::move(made)),
          [](const void* erased, builder& b) { static_cast<const layout*>(erased)->lower(b); },
          has_shape ? shape : nullptr};
}

}  // namespace

grammar_store::~grammar_store() {
  const std::lock_guard lock{registry().mutex};
  registry().by_serial.erase(serial);
}

std::shared_ptr<grammar_store> make_grammar_store() {
  std::shared_ptr<grammar_store> store;  // declared first: its destructor takes the lock
  const std::lock_guard lock{registry().mutex};
  store = std::make_shared<grammar_store>(++registry().last_serial);
  registry().by_serial.emplace(store->serial, store);
  return store;
}

std::shared_ptr<const grammar_store> find_grammar(std::uint64_t serial) {
  const std::lock_guard lock{registry().mutex};
  const auto found = registry().by_serial.find(serial);
  return found == registry().by_serial.end() ? nullptr : found->second.lock();
}

reference<rule_definition> declare_rule(grammar_store& store, std::string_view name,
                                        std::source_location where) {
  store.rules.push_back({std::string{name}, where});
  return {&store.rules.back(), store.serial};
}

void define_rule(rule_definition& rule, rule_body body, std::source_location where) {
  if (rule.times_defined++ != 0) return;
  rule.body = std::move(body);
  rule.defined = where;
}

reference<lexicon_definition> declare_lexicon(grammar_store& store, lexicon_options options,
                                              erased_layout layout, std::source_location where) {
  lexicon_definition& made = store.lexicons.emplace_back();
  made.options = std::move(options);
  made.layout = layout.expression != nullptr ? std::move(layout) : make_standard_layout(made.options);
  made.declared = where;
  return {&made, store.serial};
}

reference<const lexeme_definition> declare_lexeme(reference<lexicon_definition> lexicon,
                                                  std::string_view text, bool is_closing_bracket) {
  lexicon_definition& owner = *lexicon.definition;
  const lexeme_definition made{&owner, std::string{text}, is_closing_bracket};
  const std::lock_guard lock{owner.lexemes_mutex};
  return {&owner.lexemes.try_emplace({made.text, is_closing_bracket}, made).first->second, lexicon.grammar};
}

reference<const variable_definition> declare_variable(grammar_store& store, std::string_view name,
                                                      variable_value initial, bool is_signed) {
  initial.text = store.texts.emplace_back(initial.text);
  store.variables.push_back({store.texts.emplace_back(name), initial, is_signed});
  return {&store.variables.back(), store.serial};
}

std::vector<std::size_t> longest_first(const std::vector<std::string_view>& texts) {
  std::vector<std::size_t> order(texts.size());
  ranges::iota(order, std::size_t{0});
  ranges::stable_sort(order, std::greater{}, [&](std::size_t index) { return texts[index].size(); });
  return order;
}

}  // namespace augur::detail
